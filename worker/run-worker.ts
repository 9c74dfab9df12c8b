import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { NativeConnection, Worker, type Logger, type WorkerInterceptors } from '@temporalio/worker';
import { createActivities } from '../activities/index.ts';
import type { Services } from '../activities/services.ts';
import { openItems } from '../office/open-items/list.ts';
import type { ListContext } from '../office/open-items/part.ts';
import { openDataKey } from '../store/home/data-key.ts';
import { faultsInWorkFolders } from '../store/home/new-home.ts';
import { loadSettings } from '../store/home/settings-file.ts';
import { openLedger } from '../store/ledger/open-ledger.ts';
import { followKey, takeUpKey } from '../store/integrity/take-up-key.ts';
import { connectTemporal } from '../store/temporal/connect.ts';
import { temporalTarget } from '../store/temporal/connection-options.ts';
import { startHousekeeping } from './housekeeping.ts';
import { liveSettings } from './live-settings.ts';
import { createLogger, installRuntime } from './logging.ts';
import { freeLoopbackAddress, serveMetrics } from './watch/metrics-server.ts';
import { WORKFLOW_BUNDLE } from './workflow-bundle.ts';

const GRACE_MS = 5000;

export interface WorkerOptions {
  readonly interceptors?: WorkerInterceptors;
  /**
   * Give a logger if the process has already installed Temporal's runtime, as a process with
   * several workers must.
   */
  readonly logger?: Logger;
  readonly stop?: AbortSignal;
}

/**
 * Runs the worker until `stop` is aborted, or until SIGINT or SIGTERM. If that interrupts a step,
 * the next worker retries it.
 */
export async function runWorker(home: string, options: WorkerOptions = {}): Promise<void> {
  const settings = loadSettings(home);
  const closers: (() => Promise<void>)[] = [];
  try {
    const ledger = await openLedger(home, settings);
    closers.push(ledger.close);
    await openDataKey(ledger, settings);
    // The key is loaded again, because a new ledger was not bound to it until now.
    await takeUpKey(ledger, settings);
    const temporal = await connectTemporal(settings);
    closers.push(temporal.close);

    const logger = options.logger ?? createLogger(settings.worker);
    // They are marked before the first run needs them, while ops are there to see the warning.
    for (const { problem } of await faultsInWorkFolders(home, settings))
      logger.warn('A folder cannot be used', { cause: problem.fullText });
    const currentSettings = liveSettings(home, settings, logger);
    const shared = (): Pick<Services, 'home' | 'settings' | 'ledger'> => {
      followKey(ledger.keyring, settings);
      return { home, settings: currentSettings(), ledger };
    };
    const context = (): ListContext => ({ ...shared(), lacks: {}, temporal: async () => temporal });
    const services = (): Services => ({
      ...shared(),
      temporal,
      openItems: () => openItems(context()),
    });
    const { metricsAddress } = settings.worker;
    const exporterAddress =
      metricsAddress && !options.logger ? await freeLoopbackAddress() : undefined;
    if (metricsAddress) closers.push(await serveMetrics(metricsAddress, exporterAddress, context));
    // The runtime comes last, because it would keep a worker that fails to start from exiting.
    if (!options.logger) installRuntime(logger, exporterAddress);
    const target = temporalTarget(settings);
    const connection = await NativeConnection.connect(target.connection);
    // The connection refuses to close while a worker that did not stop in time still uses it.
    closers.push(() => connection.close().catch(() => undefined));

    const identity = `${process.pid}@${hostname()}`;
    const worker = await Worker.create({
      connection,
      identity,
      namespace: target.namespace,
      taskQueue: settings.temporal.taskQueue,
      workflowBundle: { codePath: WORKFLOW_BUNDLE },
      activities: createActivities(services),
      interceptors: options.interceptors,
      // A step learns that it was cancelled only when it heartbeats, so heartbeats must be
      // frequent.
      maxHeartbeatThrottleInterval: '1 second',
      stickyQueueScheduleToStartTimeout: '2 seconds',
      maxCachedWorkflows: 100,
      shutdownGraceTime: GRACE_MS,
    });
    if (settings.desk.url !== undefined) {
      const { serveDesk } = await import('../desk/serve.ts');
      closers.push(await serveDesk(context, logger));
    }
    closers.push(startHousekeeping(services, identity, logger));
    options.stop?.addEventListener(
      'abort',
      () => worker.getState() === 'RUNNING' && worker.shutdown(),
    );
    await Promise.race([worker.run(), overstay(worker, logger)]);
  } finally {
    for (const close of closers.toReversed()) await close();
  }
}

/**
 * Resolves when the worker has taken too long to shut down. When the grace time ends, the SDK only
 * asks a step to stop, and a step that is waiting on a server may not notice. The SDK's
 * `shutdownForceTime` does not help, because `run` still waits for that step.
 */
async function overstay(worker: Worker, logger: Logger): Promise<void> {
  const pause = (milliseconds: number): Promise<void> =>
    sleep(milliseconds, undefined, { ref: false });
  while (worker.getState() === 'RUNNING') await pause(200);
  await pause(GRACE_MS + 1000);
  if (worker.getState() !== 'STOPPED')
    logger.warn('Left a step that did not stop in time; the next worker takes it up');
}
