import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { installedPath } from '../../main/installation.ts';
import { expect, test as base } from './support/fixture.ts';

/** A server of the test's own, which nothing in the application may reach. */
const test = base.extend<{ elsewhere: string }>({
  elsewhere: async ({ app }, use) => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    server.close().closeAllConnections();
    expect(requests).toBe(0);
    // Each refusal is logged as an error.
    app.errors.length = 0;
  },
});

test('the window is sandboxed and isolated, and sees only the bridge @desktop', async ({ app }) => {
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    (BrowserWindow.getAllWindows()[0].webContents as any).getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
    allowRunningInsecureContent: false,
  });
  const seen = await app.page.evaluate(() => ({
    node: ['require', 'process', 'Buffer', 'module'].filter((name) => name in window),
    bridge: Object.keys((window as any).equipoise).sort(),
  }));
  expect(seen).toEqual({ node: [], bridge: ['beforeClose', 'call', 'cancel', 'host', 'onCommand'] });
});

test('the content policy stops inline code and anything from elsewhere', async ({ app, elsewhere }) => {
  await app.page.evaluate((url) => {
    const blocked: string[] = ((window as any).blocked = []);
    document.addEventListener('securitypolicyviolation', (event) => blocked.push(event.effectiveDirective));
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    setTimeout('window.ran = true');
    const markup = `<img src="${url}" onerror="window.ran = true"><iframe src="${url}"></iframe><style>*{}</style>`;
    document.body.insertAdjacentHTML('beforeend', markup);
    fetch(url).catch(() => undefined);
  }, elsewhere);
  const directives = ['script-src-elem', 'script-src-attr', 'style-src-elem', 'img-src', 'frame-src', 'connect-src'];
  await expect.poll(() => app.page.evaluate('window.blocked')).toEqual(expect.arrayContaining(directives));
  expect(await app.page.evaluate('window.ran')).toBeUndefined();
});

test('there are no pop-ups, no navigation and no permissions @desktop', async ({ app, elsewhere }) => {
  expect(await app.page.evaluate((url) => window.open(url), elsewhere)).toBeNull();
  expect(await app.page.evaluate(() => Notification.requestPermission())).toBe('denied');
  for (const name of ['geolocation', 'camera', 'microphone', 'clipboard-read']) {
    const state = app.page.evaluate(async (name: any) => (await navigator.permissions.query({ name })).state, name);
    expect(await state, name).toBe('denied');
  }
  const navigation = await app.electron.evaluate(async ({ BrowserWindow }, url) => {
    const page = BrowserWindow.getAllWindows()[0].webContents;
    const asked = new Promise<any>((resolve) => page.once('will-navigate', resolve));
    await page.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
    return {
      prevented: (await asked).defaultPrevented,
      url: page.getURL(),
      windows: BrowserWindow.getAllWindows().length,
    };
  }, elsewhere);
  expect(navigation).toEqual({ prevented: true, url: 'app://equipoise/', windows: 1 });
});

test('the session reaches neither the network nor files outside the interface @desktop', async ({ app, elsewhere }) => {
  const addresses = ['app://equipoise/', elsewhere, 'app://equipoise/..%2fmain%2fworker.cjs', 'app://other/'];
  const answers = await app.electron.evaluate(
    ({ session }, urls) =>
      Promise.all(
        urls.map((url) =>
          session.defaultSession.fetch(url).then(
            ({ status }) => status,
            () => 'blocked',
          ),
        ),
      ),
    addresses,
  );
  expect(answers).toEqual([200, 'blocked', 404, 404]);
});

test('calls from any other page are dropped, even one with the same address and preload @desktop', async ({ app }) => {
  const before = await app.call('scenarios.list');
  await app.electron.evaluate(
    async ({ BrowserWindow, ipcMain }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload, sandbox: true } });
      await other.loadURL('app://equipoise/');
      const heard = new Promise<void>((resolve) =>
        ipcMain.on('equipoise:call', (_, { name }) => name === 'scenarios.create' && resolve()),
      );
      await other.webContents.executeJavaScript(
        `void equipoise.call(1, 'scenarios.create', { name: 'Other' }, () => {})`,
      );
      await heard;
      other.destroy();
    },
    installedPath('out', 'main', 'preload.cjs'),
  );
  expect(await app.call('scenarios.list')).toEqual(before);
  await expect(app.call('scenarios.create', { name: 1 })).rejects.toThrow('name');
});

test('a session with a solve and every view makes no network request @desktop', async ({ app }) => {
  const log = join(app.scratch, 'network.json');
  await app.stop();
  await app.start([`--log-net-log=${log}`]);
  await app.solve();
  for (const link of await app.page.getByRole('navigation').getByRole('group').getByRole('button').all())
    await link.click();
  await app.stop();
  // The log's first line names the types of event; each later line is one event.
  const [heading, ...lines] = readFileSync(log, 'utf8').split('\n');
  const types: Record<string, number> = JSON.parse(heading.replace(/,$/, '}')).constants.logEventTypes;
  const outgoing = ['REQUEST_ALIVE', 'TCP_CONNECT', 'UDP_CONNECT', 'HOST_RESOLVER_MANAGER_REQUEST'].map(
    (name) => types[name],
  );
  const events = lines.flatMap((line) => /"type":(\d+)\}\]?,?$/.exec(line)?.[1] ?? []).map(Number);
  expect(outgoing).not.toContain(undefined);
  expect(events).not.toEqual([]);
  expect(events.filter((type) => outgoing.includes(type))).toEqual([]);
});
