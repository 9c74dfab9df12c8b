import { loadClientConnectConfig } from '@temporalio/envconfig';
import type { TLSConfig } from '@temporalio/client';
import { Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { readTlsFiles } from '../home/tls-files.ts';

type Tls = TLSConfig | boolean | null | undefined;

export interface TemporalTarget {
  readonly namespace: string;
  readonly connection: {
    readonly address: string;
    readonly apiKey?: string;
    readonly tls?: Tls;
    readonly metadata?: Record<string, string>;
  };
}

/**
 * Temporal's own environment variables override the settings. Its config file is read only if
 * TEMPORAL_PROFILE or TEMPORAL_CONFIG_FILE is set.
 */
export function temporalTarget({ temporal }: Settings): TemporalTarget {
  const { connectionOptions: fromEnvironment, namespace } = readEnvironment();
  const files = temporal.tls && readTlsFiles(temporal.tls);
  const tls = files && {
    serverRootCACertificate: files.ca,
    clientCertPair: files.cert && files.key && { crt: files.cert, key: files.key },
  };
  return {
    namespace: namespace ?? temporal.namespace,
    connection: {
      address: fromEnvironment.address ?? temporal.address,
      apiKey: fromEnvironment.apiKey ?? temporal.apiKey,
      tls: overlaid(tls, fromEnvironment.tls),
      metadata: fromEnvironment.metadata as Record<string, string> | undefined,
    },
  };
}

/** A variable replaces only the part that it gives, so TEMPORAL_TLS=true keeps the certificates. */
function overlaid(settings: TLSConfig | undefined, environment: Tls): Tls {
  if (environment === false) return false;
  if (environment === true || !environment) return settings ?? environment;
  const given = Object.entries(environment).filter(([, value]) => value !== undefined);
  return { ...settings, ...Object.fromEntries(given) };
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
