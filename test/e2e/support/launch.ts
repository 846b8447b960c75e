import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { _electron, chromium, type ElectronApplication, type Page } from '@playwright/test';
import { installedPath } from '../../../main/installation.ts';
import { serve } from '../../support/served.ts';
import { addLatency } from './latency.ts';

export type HostName = 'electron' | 'chromium';

export interface Launched {
  page: Page;
  electron?: ElectronApplication;
  call(name: string, input?: unknown): Promise<any>;
  close(): Promise<void>;
}

export const VIEWPORT = { width: 1280, height: 720 };

/** Chromium refuses to run as root with its sandbox on. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

let display: Promise<string> | undefined;

/** Xvfb, which ends with this process. */
async function startDisplay(): Promise<string> {
  const flags = ['-displayfd', '3', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', flags, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  process.on('exit', () => server.kill());
  const number = await text(server.stdio[3] as Readable);
  server.unref();
  return `:${number.trim()}`;
}

export async function desktopEnvironment(dataFolder: string): Promise<Record<string, string>> {
  const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY;
  return {
    ...(process.env as Record<string, string>),
    ...(needsDisplay && { DISPLAY: await (display ??= startDisplay()) }),
    EQUIPOISE_DATA_DIR: dataFolder,
  };
}

export function electronPath(): string {
  return createRequire(import.meta.url)('electron');
}

export function chromiumPath(): string | undefined {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return process.env.CHROMIUM_PATH ?? names.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync);
}

export function callFromPage(page: Page, name: string, input?: unknown): Promise<any> {
  return page.evaluate(
    async ([name, input]) => {
      const reply = await (window as any).equipoise.call(-Math.floor(Math.random() * 1e9), name, input, () => {});
      if (!reply.ok) throw new Error(reply.failure.message);
      return reply.value;
    },
    [name, input],
  );
}

async function launchElectron(dataFolder: string, watch: (page: Page) => void, flags: string[]): Promise<Launched> {
  const electron = await _electron.launch({
    executablePath: electronPath(),
    args: [
      '-r',
      join(import.meta.dirname, 'hold-start.cjs'),
      ...flags,
      installedPath(),
      '--disable-gpu',
      ...ROOT_FLAGS,
    ],
    env: await desktopEnvironment(dataFolder),
  });
  const exited = once(electron.process(), 'exit');
  await electron.evaluate(() => (globalThis as any).releaseStart());
  const page = await electron.firstWindow();
  watch(page);
  await electron.evaluate(({ BrowserWindow }, { width, height }) => {
    BrowserWindow.getAllWindows()[0].setContentSize(width, height);
  }, VIEWPORT);
  return {
    page,
    electron,
    call: (name, input) => callFromPage(page, name, input),
    async close() {
      await electron.close().catch(() => undefined);
      await exited;
    },
  };
}

async function launchChromium(dataFolder: string, watch: (page: Page) => void): Promise<Launched> {
  const [server, browser] = await Promise.all([serve(dataFolder), chromium.launch({ executablePath: chromiumPath() })]);
  const page = await (await browser.newContext({ viewport: VIEWPORT })).newPage();
  watch(page);
  await addLatency(page);
  await page.goto(server.url);
  return {
    page,
    call: server.call,
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}

/** Opens the built application on a data folder. `watch` sees the page as early as the host allows. */
export async function launch(host: HostName, dataFolder: string, watch: (page: Page) => void, electronFlags: string[]) {
  const launched = await (host === 'electron'
    ? launchElectron(dataFolder, watch, electronFlags)
    : launchChromium(dataFolder, watch));
  launched.page.setDefaultTimeout(30_000);
  await launched.page.getByRole('navigation').first().waitFor();
  return launched;
}
