import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { findElectron } from '../../scripts/electron-binary.ts';
import { scratchFolder } from '../support/folders.ts';
import { loopbackServer, refusingProxy } from '../support/loopback.ts';

const ARCHIVE = zipSync({ electron: Buffer.from('a stand-in'), version: Buffer.from('45.0.0') });

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/proxy|electron/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

/** Runs a copy of Electron's real installer, which expects the stand-in archive and asks `mirror` alone for it. */
function download(mirror: string, settings: Record<string, string> = {}) {
  const folder = scratchFolder();
  for (const name of ['index.js', 'install.js']) {
    copyFileSync(installedPath('node_modules', 'electron', name), join(folder, name));
  }
  const checksums = { 'electron-v45.0.0-linux-x64.zip': createHash('sha256').update(ARCHIVE).digest('hex') };
  writeFileSync(join(folder, 'checksums.json'), JSON.stringify(checksums));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version: '45.0.0' }));
  const env = {
    NODE_PATH: installedPath('node_modules'),
    ELECTRON_INSTALL_PLATFORM: 'linux',
    ELECTRON_INSTALL_ARCH: 'x64',
    ELECTRON_MIRROR: `${mirror}/`,
    electron_config_cache: join(folder, 'cache'),
    ...settings,
  };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  return findElectron(folder);
}

test('a download gives the path of the binary', async () => {
  const { host } = await loopbackServer((_, response) => response.end(ARCHIVE));
  const { path } = (await download(`http://${host}`)) as { path: string };
  expect(readFileSync(path, 'utf8')).toBe('a stand-in');
});

test('a failed download says why in one line', async () => {
  const [missing, altered, closed] = await Promise.all([
    loopbackServer(),
    loopbackServer((_, response) => response.end('a sign-in page')),
    loopbackServer(),
  ]);
  await once(closed.server.close(), 'close');
  expect(await download(`http://${missing.host}`)).toEqual({ fault: expect.stringMatching(/^Response code 404.*$/) });
  expect(await download(`http://${altered.host}`)).toEqual({ fault: expect.stringMatching(/^.*checksum.*$/) });
  expect(await download(`http://${closed.host}`)).toEqual({ fault: `connect ECONNREFUSED ${closed.host}` });
});

test.each(['HTTPS_PROXY', 'https_proxy', 'HTTP_PROXY', 'npm_config_https_proxy', 'npm_config_proxy'])(
  'the download goes to the proxy in %s',
  async (name) => {
    const [proxy, { host }] = await Promise.all([refusingProxy(), loopbackServer()]);
    expect(await download(`https://${host}`, { [name]: proxy.url })).toEqual({ fault: expect.stringContaining('407') });
    expect(proxy.asked).toEqual([host]);
  },
);

test.each(['NO_PROXY', 'npm_config_noproxy'])('a mirror named in %s is reached directly', async (name) => {
  const [proxy, { host }] = await Promise.all([refusingProxy(), loopbackServer()]);
  const settings = { HTTP_PROXY: proxy.url, [name]: '127.0.0.1' };
  expect(await download(`http://${host}`, settings)).toEqual({ fault: expect.stringContaining('Response code 404') });
  expect(proxy.asked).toEqual([]);
});
