import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MAX_UPLOAD_BYTES, tooLargeMessage } from '../../app/parsing/files.ts';
import { decode, frame } from '../../app/api/wire.ts';
import { reportFailure } from '../failure.ts';
import { SECURITY_HEADERS, type pageReader } from '../pages.ts';
import { requestSchema, type Service } from '../handlers/service.ts';
import { Guard, Refusal } from './guard.ts';

export interface RunningServer {
  /** With the launch's token. */
  url: string;
  close(): void;
}

async function readMessage(request: IncomingMessage): Promise<unknown> {
  // Node holds a body to its stated length, so one that is too large is refused before any of it is read.
  const length = request.headers['content-length'];
  if (length === undefined) throw new Refusal(411, 'A request must state its length.');
  if (Number(length) > MAX_UPLOAD_BYTES) throw new Refusal(413, tooLargeMessage('This request'));
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of request as AsyncIterable<Buffer>) chunks.push(chunk);
    return decode(Buffer.concat(chunks));
  } catch {
    throw new Refusal(400, 'The request could not be read.');
  }
}

/** Streams a call's progress and then its reply. A page that goes away cancels its calls. */
async function answerCall(service: Service, message: unknown, response: ServerResponse): Promise<void> {
  const { data: request } = requestSchema.safeParse(message);
  if (!request) throw new Refusal(400, 'The request is not a call.');
  const send = (value: unknown): void => {
    if (!response.writableEnded) frame(value).forEach((part) => response.write(part));
  };
  response.writeHead(200, { ...SECURITY_HEADERS, 'content-type': 'application/octet-stream' });
  response.on('close', () => service.cancel(request.id));
  const reply = await service.call(request, (progress) => send({ progress }));
  try {
    send(reply);
  } catch (error) {
    send({ ok: false, failure: reportFailure(error) });
  }
  response.end();
}

function refuse(response: ServerResponse, error: unknown): void {
  const { status, message } = error instanceof Refusal ? error : { status: 500, message: reportFailure(error).message };
  if (response.headersSent) return void response.destroy();
  response.writeHead(status, { ...SECURITY_HEADERS, 'content-type': 'text/plain; charset=utf-8', connection: 'close' });
  response.end(message);
}

/** Serves the interface and the API on the loopback. Port 0 takes any that is free. */
export async function startServer(
  service: Service,
  readPage: ReturnType<typeof pageReader>,
  port: number,
): Promise<RunningServer> {
  const guard = new Guard();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    guard.checkPlace(request);
    const [path, query] = (request.url ?? '').split('?');
    if (request.method === 'GET') {
      const cookie = guard.checkPage(request, new URLSearchParams(query).get('token'));
      const page = await readPage(path);
      if (page) return void response.writeHead(200, { ...page.headers, 'set-cookie': cookie }).end(page.body);
    } else {
      guard.checkCall(request);
      if (request.method !== 'POST') throw new Refusal(405, 'Only GET and POST are allowed.');
      if (path === '/api/call') return answerCall(service, await readMessage(request), response);
      if (path === '/api/cancel') {
        service.cancel(await readMessage(request));
        return void response.writeHead(204, SECURITY_HEADERS).end();
      }
    }
    throw new Refusal(404, 'There is nothing at this address.');
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => refuse(response, error));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${guard.token}`,
    close: () => server.close().closeAllConnections(),
  };
}
