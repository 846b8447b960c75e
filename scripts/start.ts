import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { promisify } from 'node:util';
import { installedPath } from '../main/installation.ts';

const DOWNLOAD_TIMEOUT_MS = 600_000;
const NOTICE_AFTER_MS = 3_000;

/** The path of Electron's binary, which its package downloads on first use. Undefined where that fails. */
async function findElectron(): Promise<string | undefined> {
  const notice = setTimeout(console.log, NOTICE_AFTER_MS, 'Downloading Electron…');
  const options = { cwd: installedPath(), timeout: DOWNLOAD_TIMEOUT_MS };
  const printed = await promisify(execFile)(process.execPath, ['--print', 'require("electron")'], options).catch(
    () => undefined,
  );
  clearTimeout(notice);
  const path = printed?.stdout.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : undefined;
}

async function run(command: string, flags: string[]): Promise<{ code: number; crashed: boolean }> {
  // Some editors' terminals set this variable, under which Electron opens no window.
  const child = spawn(command, flags, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [code] = (await once(child, 'exit')) as [number | null];
  return { code: code ?? 1, crashed: !child.killed && (code === null || code === 127) };
}

async function serve(reason: string): Promise<number> {
  console.log(`${reason}, so Equipoise opens in your browser instead.`);
  const flags = [installedPath('out', 'cli', 'equipoise.js'), 'serve', '--open', ...process.argv.slice(2)];
  return (await run(process.execPath, flags)).code;
}

async function start(): Promise<number> {
  const electron = await findElectron();
  if (!electron) return serve('The Electron binary could not be downloaded');
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasDisplay) return serve('There is no display for a window');
  // Chromium refuses to run as root with its sandbox on.
  const { code, crashed } = await run(electron, [
    installedPath(),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]);
  return crashed ? serve('Electron could not run on this computer') : code;
}

await import('./build.ts');
process.exitCode = await start();
