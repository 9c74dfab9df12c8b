// Temporal's exporter could serve our gauges too, but it repeats the last value that it was given,
// even when the worker has hung. So the worker answers each scrape itself, from a fresh look at the
// list, and adds what Temporal's exporter serves on a loopback port.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { Problem } from '../../domain/problem.ts';
import type { ListContext } from '../../office/open-items/part.ts';
import { sharingAnswer } from '../../office/open-items/shared-answer.ts';
import { officeGauges } from './gauges.ts';

/** Serves `/metrics`, and returns a function that stops it. */
export async function serveMetrics(
  address: string,
  exporterAddress: string | undefined,
  context: () => ListContext,
): Promise<() => Promise<void>> {
  const ours = sharingAnswer(() => officeGauges(context()));
  const temporals = async (): Promise<string> =>
    exporterAddress ? (await fetch(`http://${exporterAddress}/metrics`)).text() : '';
  const app = new Hono()
    .get('/metrics', async (c) => {
      const parts = await Promise.all([ours(), temporals()]);
      return c.body(parts.join(''), 200, { 'Content-Type': 'text/plain; version=0.0.4' });
    })
    .onError((_error, c) => c.text('The metrics could not be read.', 500));

  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  const [, hostname, port] = /^\[?(.*?)\]?:(\d+)$/.exec(address) ?? [];
  try {
    await once(server.listen(Number(port), hostname), 'listening');
  } catch {
    throw new Problem(
      `Cannot serve metrics on ${address}: the address is in use, or not this machine's.`,
      {
        next: 'Change worker.metricsAddress in the settings. For a second worker on this machine, set SSNV_METRICS_ADDRESS and SSNV_DESK_LISTEN to other ports.',
      },
    );
  }
  return () => close(server);
}

/** An address for Temporal's exporter, which cannot report a port that it chose itself. */
export async function freeLoopbackAddress(): Promise<string> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { address, port } = server.address() as AddressInfo;
  await close(server);
  return `${address}:${port}`;
}

async function close(server: Server): Promise<void> {
  await new Promise((resolve) => server.close(resolve).closeAllConnections());
}
