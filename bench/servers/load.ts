import { connect } from 'node:net';

const CONNECTIONS = 16;

/** How long a connection may be silent before the run fails. */
const TIMEOUT_MS = 10_000;

/** How much load one call makes: it ends at whichever bound comes first. */
export interface Bounds {
  readonly requests: number;
  readonly ms: number;
}

/** The length of the response that these bytes start, once its head is whole. Throws unless it is a success. */
function responseLength(bytes: Buffer): number {
  const end = bytes.indexOf('\r\n\r\n');
  if (end < 0) return Infinity;
  const head = bytes.toString('latin1', 0, end);
  if (!head.startsWith('HTTP/1.1 20')) throw new Error(`The server answered ${head}`);
  return end + 4 + Number(/content-length: (\d+)/i.exec(head)![1]);
}

/** Sends a request each time that the last one has been answered, for as long as `goesOn` says. */
function converse(port: number, request: Buffer, goesOn: () => boolean): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = connect({ host: '127.0.0.1', port, noDelay: true, timeout: TIMEOUT_MS });
    let received: Buffer | undefined;
    const next = (): void => {
      received = undefined;
      if (goesOn()) socket.write(request);
      else socket.end(resolve);
    };
    socket.on('connect', next).on('error', reject);
    socket.on('timeout', () => socket.destroy(new Error('The server does not answer')));
    socket.on('close', () => reject(new Error('The server closed the connection')));
    socket.on('data', (chunk: Buffer) => {
      received = received ? Buffer.concat([received, chunk]) : chunk;
      try {
        if (received.length >= responseLength(received)) next();
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
  });
}

/**
 * Posts a body to a server on localhost over several kept-alive connections, and gives the number of answers. It uses
 * bare sockets, since an HTTP client would be slower than the servers that it measures.
 */
export async function load({ port, pathname }: URL, body: string, { requests, ms }: Bounds): Promise<number> {
  const headers = `Host: localhost\r\nContent-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}`;
  const request = Buffer.from(`POST ${pathname} HTTP/1.1\r\n${headers}\r\n\r\n${body}`);
  const end = performance.now() + ms;
  let sent = 0;
  const goesOn = (): boolean => sent < requests && performance.now() < end && ++sent > 0;
  await Promise.all(Array.from({ length: CONNECTIONS }, () => converse(Number(port), request, goesOn)));
  return sent;
}
