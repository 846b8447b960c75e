import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A server on this computer that keeps no process alive. Unless told otherwise, it answers everything with 404. */
export async function loopbackServer(answer: RequestListener = (_, response) => response.writeHead(404).end()) {
  const server = createServer(answer).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, host: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** A proxy that notes each tunnel that it is asked for, and demands a password. */
export async function refusingProxy() {
  const { server, host } = await loopbackServer();
  const asked: string[] = [];
  server.on('connect', (request, socket) => {
    asked.push(request.url!);
    socket.on('error', () => undefined).end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  return { url: `http://${host}`, asked };
}
