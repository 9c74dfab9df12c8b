import { createServer as createHttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { getRequestListener } from '@hono/node-server';
import { errorCode } from '../domain/problem.ts';
import { listeningAddress } from '../domain/settings/desk.ts';
import { readTlsFiles } from '../store/home/tls-files.ts';
import { deskApp } from './app.ts';
import type { Desk } from './request.ts';

const LISTEN_AGAIN_MS = 5000;
// Node's default of five minutes for a request would cut off a large upload over a slow connection.
const UPLOAD_PATIENCE_MS = 30 * 60_000;

/**
 * Starts the desk's server, and returns a function that stops it. If the port is in use, the worker
 * keeps running, because the port may still be held by the worker that this one replaces.
 */
export async function serveDesk(
  context: Desk['context'],
  log: Desk['log'],
): Promise<() => Promise<void>> {
  const { desk } = context().settings;
  const { hostname, port } = listeningAddress(desk);
  // By default, the adapter would replace the global Request and Response for the whole process.
  const listener = getRequestListener(deskApp(context, log).fetch, {
    overrideGlobalObjects: false,
  });
  const server = desk.tls
    ? createHttpsServer(readTlsFiles(desk.tls), listener)
    : createHttpServer(listener);
  server.requestTimeout = UPLOAD_PATIENCE_MS;

  let again: NodeJS.Timeout | undefined;
  server.on('listening', () => log.info('The desk is open', { url: desk.url }));
  server.on('error', (error) => {
    if (!again)
      log.warn('The desk cannot listen, and keeps trying. Check desk.listen', {
        hostname,
        port,
        cause: errorCode(error),
      });
    again = setTimeout(() => server.listen(port, hostname), LISTEN_AGAIN_MS);
  });
  await new Promise((resolve) =>
    server.once('error', resolve).listen(port, hostname, () => resolve(undefined)),
  );

  return async () => {
    clearTimeout(again);
    await new Promise((resolve) => server.close(resolve).closeAllConnections());
  };
}
