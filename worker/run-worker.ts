import { hostname } from 'node:os';
import { NativeConnection, Worker, type WorkerInterceptors } from '@temporalio/worker';
import { createActivities } from '../activities/index.ts';
import type { Services } from '../activities/services.ts';
import { openDataKey } from '../store/home/data-key.ts';
import { loadSettings } from '../store/home/settings-file.ts';
import { openLedger } from '../store/ledger/open-ledger.ts';
import { connectTemporal } from '../store/temporal/connect.ts';
import { temporalTarget } from '../store/temporal/connection-options.ts';
import { startHousekeeping } from './housekeeping.ts';
import { liveSettings } from './live-settings.ts';
import { installRuntime } from './logging.ts';
import { WORKFLOW_BUNDLE } from './workflow-bundle.ts';

/** Works until SIGINT or SIGTERM. A step that is cut short is taken up by the next worker. */
export async function runWorker(home: string, interceptors?: WorkerInterceptors): Promise<void> {
  const settings = loadSettings(home);
  const closers: (() => Promise<void>)[] = [];
  try {
    const ledger = await openLedger(settings);
    closers.push(ledger.close);
    await openDataKey(ledger, settings);
    const temporal = await connectTemporal(settings);
    closers.push(temporal.close);

    const logger = installRuntime(settings.worker);
    const currentSettings = liveSettings(home, settings, logger);
    const services = (): Services => ({ settings: currentSettings(), ledger, temporal });
    const target = temporalTarget(settings);
    const connection = await NativeConnection.connect(target.connection);
    closers.push(() => connection.close());

    const identity = `${process.pid}@${hostname()}`;
    const worker = await Worker.create({
      connection,
      identity,
      namespace: target.namespace,
      taskQueue: settings.temporal.taskQueue,
      workflowBundle: { codePath: WORKFLOW_BUNDLE },
      activities: createActivities(services),
      interceptors,
      // Cancellation reaches a step only with a heartbeat.
      maxHeartbeatThrottleInterval: '1 second',
      stickyQueueScheduleToStartTimeout: '2 seconds',
      maxCachedWorkflows: 100,
      shutdownGraceTime: '5 seconds',
    });
    closers.push(startHousekeeping(services, identity, logger));
    await worker.run();
  } finally {
    for (const close of closers.toReversed()) await close();
  }
}
