import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { NativeConnection, Worker, type Logger, type WorkerInterceptors } from '@temporalio/worker';
import { createActivities } from '../activities/index.ts';
import type { Services } from '../activities/services.ts';
import type { ActionContext } from '../office/context.ts';
import { openDataKey } from '../store/home/data-key.ts';
import { faultsInWorkFolders } from '../store/home/new-home.ts';
import { loadSettings } from '../store/home/settings-file.ts';
import { openLedger } from '../store/ledger/open-ledger.ts';
import { followKey, takeUpKey } from '../store/integrity/take-up-key.ts';
import { connectTemporal } from '../store/temporal/connect.ts';
import { temporalTarget } from '../store/temporal/connection-options.ts';
import { startHousekeeping } from './housekeeping.ts';
import { liveSettings } from './live-settings.ts';
import { installRuntime } from './logging.ts';
import { WORKFLOW_BUNDLE } from './workflow-bundle.ts';

const GRACE_MS = 5000;

export interface WorkerOptions {
  readonly interceptors?: WorkerInterceptors;
  /** For a process that has installed Temporal's runtime itself, as one with several workers must. */
  readonly logger?: Logger;
  readonly stop?: AbortSignal;
}

/** Works until `stop`, SIGINT or SIGTERM. A step that is cut short is taken up by the next worker. */
export async function runWorker(home: string, options: WorkerOptions = {}): Promise<void> {
  const settings = loadSettings(home);
  const closers: (() => Promise<void>)[] = [];
  try {
    const ledger = await openLedger(home, settings);
    closers.push(ledger.close);
    await openDataKey(ledger, settings);
    // A new ledger has only now been bound to the key.
    await takeUpKey(ledger, settings);
    const temporal = await connectTemporal(settings);
    closers.push(temporal.close);

    const logger = options.logger ?? installRuntime(settings.worker);
    // They are marked before the first run needs them, while ops are there to see the warning.
    for (const cause of await faultsInWorkFolders(home, settings))
      logger.warn('A folder cannot be used', { cause });
    const currentSettings = liveSettings(home, settings, logger);
    const services = (): Services => {
      followKey(ledger.keyring, settings);
      return { home, settings: currentSettings(), ledger, temporal };
    };
    const target = temporalTarget(settings);
    const connection = await NativeConnection.connect(target.connection);
    // It refuses to close under a worker that was left behind.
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
      // Cancellation reaches a step only with a heartbeat.
      maxHeartbeatThrottleInterval: '1 second',
      stickyQueueScheduleToStartTimeout: '2 seconds',
      maxCachedWorkflows: 100,
      shutdownGraceTime: GRACE_MS,
    });
    if (settings.desk.url !== undefined) {
      const { serveDesk } = await import('../desk/serve.ts');
      const context = (): Omit<ActionContext, 'caller'> => ({
        ...services(),
        lacks: {},
        temporal: async () => temporal,
      });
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
 * The grace time only asks a step to stop, and one that waits on a server may not hear. The SDK's
 * `shutdownForceTime` is no help: `run` still waits for that step.
 */
async function overstay(worker: Worker, logger: Logger): Promise<void> {
  const pause = (milliseconds: number): Promise<void> =>
    sleep(milliseconds, undefined, { ref: false });
  while (worker.getState() === 'RUNNING') await pause(200);
  await pause(GRACE_MS + 1000);
  if (worker.getState() !== 'STOPPED')
    logger.warn('Left a step that did not stop in time; the next worker takes it up');
}
