import { spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { launch } from '../../scripts/launch.ts';

vi.mock('node:child_process', () => ({ spawn: vi.fn() }));
vi.mock('../../scripts/electron-binary.ts', () => ({ findElectron: async () => ({ path: 'electron' }) }));

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const emitting =
  (event: string, ...values: unknown[]) =>
  (): any => {
    const child = new EventEmitter();
    setImmediate(() => child.emit(event, ...values));
    return child;
  };

/** Launches with a stand-in for Electron's process, and a server that ends well. */
async function launchWith(electron: () => any) {
  vi.stubEnv('DISPLAY', ':0');
  vi.spyOn(process, 'on').mockReturnThis();
  const log = vi.spyOn(console, 'log').mockReturnValue();
  vi.mocked(spawn)
    .mockReset()
    .mockImplementationOnce(electron)
    .mockImplementationOnce(emitting('exit', 0, null));
  const code = await launch(['--port', '0']);
  return { code, printed: log.mock.calls.flat(), served: vi.mocked(spawn).mock.calls[1]?.[1].slice(1) };
}

/** Node throws some failures to start, such as a policy's refusal on Windows, and emits the others. */
function refuse(): never {
  throw new Error('spawn UNKNOWN');
}

test.each([
  ['it crashed with code 0xC0000005', emitting('exit', 3_221_225_477, null)],
  ['it crashed with code 0xC0000135', emitting('exit', -1_073_741_515, null)],
  ['it crashed with code 0x80000003', emitting('exit', 2_147_483_651, null)],
  ['it was ended by SIGTRAP', emitting('exit', null, 'SIGTRAP')],
  ['a system library is missing', emitting('exit', 127, null)],
  ['spawn electron EACCES', emitting('error', new Error('spawn electron EACCES'))],
  ['spawn UNKNOWN', refuse],
])('the browser takes over from Electron, with the reason: %s', async (reason, electron) => {
  expect(await launchWith(electron)).toEqual({
    code: 0,
    printed: [`Electron could not run on this computer (${reason}), so Equipoise opens in your browser instead.`],
    served: ['serve', '--open', '--port', '0'],
  });
});

test.each([
  ['closing the window', 0, null],
  ['the application’s own refusal to start', 1, null],
  ['Ctrl+C on Windows', 0xc000_013a, null],
  ['Ctrl+C elsewhere', null, 'SIGINT'],
])('%s is no crash', async (_, code, signal) => {
  expect(await launchWith(emitting('exit', code, signal))).toEqual({ code: code ?? 1, printed: [], served: undefined });
});
