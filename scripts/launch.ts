import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { installedPath } from '../main/installation.ts';
import { findElectron } from './electron-binary.ts';

const MISSING_LIBRARY = 127;
/** Windows has no signals. A crash there ends with an NTSTATUS code, which has its highest bit set. */
const FIRST_WINDOWS_FAULT = 0x8000_0000;
const WINDOWS_CTRL_C = 0xc000_013a;
const STOP_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

interface Ending {
  code: number;
  /** Why the program crashed or never started, if so. */
  fault?: string;
}

function crashReason(code: number | null, signal: NodeJS.Signals | null): string | undefined {
  if (signal) return STOP_SIGNALS.includes(signal) ? undefined : `it was ended by ${signal}`;
  const unsigned = (code ?? 0) >>> 0;
  if (unsigned === MISSING_LIBRARY) return 'a system library is missing';
  const isWindowsCrash = unsigned >= FIRST_WINDOWS_FAULT && unsigned !== WINDOWS_CTRL_C;
  return isWindowsCrash ? `it crashed with code 0x${unsigned.toString(16).toUpperCase()}` : undefined;
}

async function run(command: string, flags: string[]): Promise<Ending> {
  try {
    // Some editors' terminals set this variable, under which Electron opens no window.
    const child = spawn(command, flags, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
    for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
    return { code: code ?? 1, fault: child.killed ? undefined : crashReason(code, signal) };
  } catch (error) {
    return { code: 1, fault: (error as Error).message };
  }
}

async function serve(reason: string, serveFlags: string[]): Promise<number> {
  console.log(`${reason}, so Equipoise opens in your browser instead.`);
  const flags = [installedPath('out', 'cli', 'equipoise.js'), 'serve', '--open', ...serveFlags];
  return (await run(process.execPath, flags)).code;
}

/** Opens the built application in Electron, or else in the browser, and gives its exit code. */
export async function launch(serveFlags: string[]): Promise<number> {
  const electron = await findElectron(installedPath('node_modules', 'electron'));
  if ('fault' in electron) return serve(`The Electron binary could not be downloaded (${electron.fault})`, serveFlags);
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasDisplay) return serve('There is no display for a window', serveFlags);
  // Chromium refuses to run as root with its sandbox on.
  const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { code, fault } = await run(electron.path, [installedPath(), ...rootFlags]);
  return fault ? serve(`Electron could not run on this computer (${fault})`, serveFlags) : code;
}
