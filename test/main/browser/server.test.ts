import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MAX_UPLOAD_BYTES } from '../../../app/parsing/files.ts';
import { encode } from '../../../app/api/wire.ts';
import { scratchFolder } from '../../support/folders.ts';
import { serve, type Served } from '../../support/served.ts';

const folder = mkdtempSync(join(tmpdir(), 'equipoise-'));
let served: Served;
let url: URL;
let token: string;

beforeAll(async () => {
  served = await serve(folder);
  url = new URL(served.url);
  token = url.searchParams.get('token')!;
});

afterAll(async () => {
  await served.stop();
  rmSync(folder, { recursive: true });
});

/** Unlike `fetch`, this sends any path and any header as given. */
async function ask(method: string, path: string, headers: OutgoingHttpHeaders = {}, body?: Uint8Array) {
  const sent = request({ host: url.hostname, port: url.port, method, path, headers, agent: false }).end(body);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const CREATE = encode({ id: 1, name: 'scenarios.create', input: { name: 'Unwanted' } });
const post = (headers: OutgoingHttpHeaders, body = CREATE) => ask('POST', '/api/call', headers, body);
const authorised = () => ({ authorization: `Bearer ${token}` });

test('it listens on the loopback, with a new token for each launch', async () => {
  const other = await serve(scratchFolder());
  await other.stop();
  expect(url.hostname).toBe('127.0.0.1');
  expect(token).toMatch(/^[\w-]{32}$/);
  expect(other.url).not.toContain(token);
});

test('the page needs the token, and comes with a strict policy', async () => {
  expect((await ask('GET', '/')).status).toBe(401);
  expect((await ask('GET', '/?token=wrong')).status).toBe(401);
  const page = await ask('GET', `/?token=${token}`);
  expect(page.body).toContain('<title>Equipoise');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'.*frame-ancestors 'none'/);
  expect(page.headers['content-security-policy']).not.toContain('unsafe');
  expect(page.headers['set-cookie']![0]).toContain('HttpOnly; SameSite=Strict');
});

test('a call is refused without the token, or from a foreign Host or Origin, and does nothing', async () => {
  const cookie = (await ask('GET', `/?token=${token}`)).headers['set-cookie']![0].split(';')[0];
  expect((await ask('GET', '/', { cookie })).status).toBe(200);
  for (const headers of [{}, { authorization: 'Bearer wrong' }, { cookie }])
    expect((await post(headers)).status).toBe(401);
  const foreign = [
    { host: `foreign.invalid:${url.port}` },
    { host: '127.0.0.1' },
    { origin: 'http://foreign.invalid' },
    { origin: `http://127.0.0.1:${Number(url.port) + 1}` },
    { origin: 'null' },
  ];
  for (const headers of foreign) {
    expect((await post({ ...authorised(), ...headers })).status).toBe(403);
    expect((await ask('GET', `/?token=${token}`, headers)).status).toBe(403);
  }
  const count = async () => (await served.call('scenarios.list')).filter(({ name }: any) => name === 'Unwanted').length;
  expect(await count()).toBe(0);
  await post({ ...authorised(), origin: url.origin });
  expect(await count()).toBe(1);
});

test.each([
  '/../../package.json',
  '/../main/worker.cjs',
  '/assets/../../cli/equipoise.js',
  '/%2e%2e/cli/equipoise.js',
  '/..%2fcli%2fequipoise.js',
  '/..\\cli\\equipoise.js',
  '/index.html%00',
  '/assets',
  '/%',
])('nothing is served at %s', async (path) => {
  expect((await ask('GET', `${path}?token=${token}`)).status).toBe(404);
});

test('an oversized body is refused before it is sent, as is one of unstated length', async () => {
  const refused = await post({ ...authorised(), 'content-length': MAX_UPLOAD_BYTES + 1 });
  expect([refused.status, refused.body]).toEqual([413, expect.stringContaining('MB')]);
  expect((await post({ ...authorised(), 'transfer-encoding': 'chunked' })).status).toBe(411);
});

test('a malformed request is refused, and the server goes on', async () => {
  for (const body of [
    Uint8Array.of(1),
    new TextEncoder().encode('{"name":"runs.list"}'),
    encode(null),
    encode({ id: 1 }),
  ]) {
    expect((await post(authorised(), body)).status).toBe(400);
  }
  expect((await ask('DELETE', '/', authorised())).status).toBe(405);
  expect(await served.call('runs.list', {})).toEqual([]);
});
