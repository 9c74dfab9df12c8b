import {
  makeTelemetryFilterString,
  Runtime,
  type Logger,
  type LogLevel,
  type LogMetadata,
} from '@temporalio/worker';
import { destination, pino, stdTimeFunctions } from 'pino';
import type { Settings } from '../domain/settings/settings.ts';

/** Writes to standard error, one JSON object a line. */
export function createLogger({ logLevel }: Settings['worker']): Logger {
  const output = pino(
    {
      level: logLevel,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { error: (error: unknown) => (error instanceof Error ? error.message : error) },
      redact: { paths: ['taskToken', 'options'], remove: true },
    },
    destination({ fd: 2, sync: true }),
  );
  const log = (level: LogLevel, message: string, details: LogMetadata = {}): void =>
    output[level.toLowerCase() as Lowercase<LogLevel>](details, message);
  return {
    log,
    trace: (...args) => log('TRACE', ...args),
    debug: (...args) => log('DEBUG', ...args),
    info: (...args) => log('INFO', ...args),
    warn: (...args) => log('WARN', ...args),
    error: (...args) => log('ERROR', ...args),
  };
}

/** Sends Temporal's logs to `logger`, and has it serve its own metrics at `exporterAddress`. */
export function installRuntime(logger: Logger, exporterAddress: string | undefined): void {
  Runtime.install({
    logger,
    telemetryOptions: {
      logging: {
        filter: makeTelemetryFilterString({ core: 'WARN', other: 'ERROR' }),
        forward: {},
      },
      metrics: exporterAddress ? { prometheus: { bindAddress: exporterAddress } } : undefined,
    },
  });
}
