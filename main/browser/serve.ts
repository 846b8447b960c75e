import { spawn } from 'node:child_process';
import { InputError } from '../../app/errors.ts';
import { dataPath } from '../data-path.ts';
import { errorCode, FailureError } from '../failure.ts';
import { pageReader } from '../pages.ts';
import { Service } from '../service.ts';
import { isDamage } from '../store/database.ts';
import { browserHost } from './host.ts';
import { startServer, type RunningServer } from './server.ts';

/** Tried first, so that the address stays familiar from launch to launch. */
const USUAL_PORT = 47_113;

export interface ServeOptions {
  port?: number;
  open?: boolean;
  recover?: boolean;
}

async function listen(service: Service, port: number | undefined): Promise<RunningServer> {
  const readPage = pageReader();
  try {
    return await startServer(service, readPage, port ?? USUAL_PORT);
  } catch (error) {
    if (!['EADDRINUSE', 'EACCES'].includes(errorCode(error))) throw error;
    if (port === undefined) return startServer(service, readPage, 0);
    throw new InputError(`Port ${port} is in use or not allowed. Choose another with --port.`);
  }
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const hasDisplay = Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
  const [command, ...flags] = openers[process.platform] ?? (hasDisplay ? ['xdg-open'] : []);
  if (!command) return;
  // Where no browser opens, the printed address remains.
  spawn(command, [...flags, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

function untilStopped(): Promise<unknown> {
  return new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)));
}

/** Runs the application for this computer's browser until the process is told to stop. */
export async function serve({ port, open, recover }: ServeOptions): Promise<void> {
  const service = await Service.open(dataPath(), browserHost(), recover).catch((error: Error) => {
    if (!isDamage(error)) throw error;
    const advice = 'Add --recover to keep it under another name and go on from the newest backup.';
    throw new FailureError('storage', `${error.message} ${advice}`);
  });
  try {
    const server = await listen(service, port);
    const stopped = untilStopped();
    console.log(`Equipoise is at ${server.url}\nPress Ctrl+C to stop it.`);
    if (open) openInBrowser(server.url);
    await stopped;
    await service.close().finally(server.close);
  } finally {
    await service.close();
  }
}
