import { EventEmitter } from 'node:events';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { desktopHost } from '../../../main/desktop/host.ts';
import { systemLocale } from '../../../main/desktop/locale.ts';
import { Worker } from '../../../main/worker/worker.ts';

const electron = vi.hoisted(() => ({
  app: { getPath: vi.fn(), getSystemLocale: vi.fn() },
  dialog: {
    showSaveDialog: vi.fn().mockResolvedValue({ canceled: true }),
    showOpenDialog: vi.fn().mockResolvedValue({ canceled: true }),
  },
  utilityProcess: { fork: vi.fn() },
}));
vi.mock('electron', () => electron);
vi.mock('../../../main/desktop/printer.ts', () => ({ Printer: vi.fn() }));

const host = desktopHost(vi.fn());

async function offeredPaths() {
  const outlet = host.outlet(new AbortController().signal);
  await outlet.deliver({ name: 'report.pdf', bytes: new Uint8Array() });
  await outlet.deliverFolder('Statements', []);
  return Object.values(electron.dialog).map((show) => show.mock.lastCall![1].defaultPath);
}

test('the dialogs open in Documents, or in the home folder when the system cannot name that', async () => {
  electron.app.getPath.mockReturnValue('Documents');
  expect(await offeredPaths()).toEqual([join('Documents', 'report.pdf'), 'Documents']);
  electron.app.getPath.mockImplementation(() => {
    throw new Error("Failed to get 'documents' path");
  });
  expect(await offeredPaths()).toEqual([join(homedir(), 'report.pdf'), homedir()]);
});

test('a fatal error in a utility process fails its job once, and is not thrown in main', () => {
  const child = Object.assign(new EventEmitter(), { postMessage: vi.fn() });
  electron.utilityProcess.fork.mockReturnValue(child);
  const settle = vi.fn();
  new Worker(host, vi.fn(), vi.fn()).start({ task: 'runs.solve', input: {}, onProgress: vi.fn(), settle });
  child.emit('error', 'FatalError', 'heap', '{}');
  child.emit('exit', 1);
  expect(settle.mock.calls).toEqual([
    [{ ok: false, failure: { kind: 'internal', message: expect.stringContaining('ended unexpectedly') } }],
  ]);
});

test.each([
  ['en-GB', 'en-GB'],
  ['en-US@currency=EUR', 'en-US'],
  ['en-US@rg=dezzzz', 'en-DE'],
  ['de-DE@calendar=iso8601;rg=uszzzz', 'de-US'],
])('the system’s locale %s is %s', (reported, locale) => {
  electron.app.getSystemLocale.mockReturnValue(reported);
  expect(systemLocale()).toBe(locale);
});
