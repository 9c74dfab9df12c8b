import { randomInt } from 'node:crypto';
import { connect, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

const handedOut = new Set<number>();

/** `preferred` if it is free. Others come from below the range that outgoing connections use. */
export async function freePort(preferred?: number): Promise<number> {
  let port = preferred;
  while (
    port === undefined ||
    (port !== preferred && handedOut.has(port)) ||
    !(await isFree(port))
  ) {
    port = randomInt(15_000, 32_000);
  }
  handedOut.add(port);
  return port;
}

export function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, LOOPBACK, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', () => resolve(false));
  });
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().on('error', () => resolve(false));
    server.listen(port, LOOPBACK, () => server.close(() => resolve(true)));
  });
}
