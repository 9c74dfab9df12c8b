import { loadClientConnectConfig } from '@temporalio/envconfig';
import type { TLSConfig } from '@temporalio/client';
import { Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings.ts';
import { readTlsFiles } from '../home/tls-files.ts';

export interface TemporalTarget {
  readonly namespace: string;
  readonly connection: {
    readonly address: string;
    readonly apiKey?: string;
    readonly tls?: TLSConfig | boolean | null;
    readonly metadata?: Record<string, string>;
  };
}

/**
 * Temporal's own variables win over the settings. Its config file is read only when one names it.
 */
export function temporalTarget({ temporal }: Settings): TemporalTarget {
  const { connectionOptions: fromEnvironment, namespace } = readEnvironment();
  const files = temporal.tls && readTlsFiles(temporal.tls);
  const tls = files && {
    serverRootCACertificate: files.ca,
    clientCertPair: files.cert && files.key && { crt: files.cert, key: files.key },
  };
  const override = fromEnvironment.tls;
  return {
    namespace: namespace ?? temporal.namespace,
    connection: {
      address: fromEnvironment.address ?? temporal.address,
      apiKey: fromEnvironment.apiKey ?? temporal.apiKey,
      tls: override === true ? (tls ?? true) : (override ?? tls),
      metadata: fromEnvironment.metadata as Record<string, string> | undefined,
    },
  };
}

function readEnvironment(): ReturnType<typeof loadClientConnectConfig> {
  const { TEMPORAL_PROFILE, TEMPORAL_CONFIG_FILE } = process.env;
  try {
    return loadClientConnectConfig({ disableFile: !TEMPORAL_PROFILE && !TEMPORAL_CONFIG_FILE });
  } catch (error) {
    throw new Problem(`The TEMPORAL_* variables are not valid: ${(error as Error).message}`, {
      next: 'Correct or unset them.',
    });
  }
}
