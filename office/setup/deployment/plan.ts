// Works out what the files in deploy/ are filled in with.
import { stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { UsageProblem } from '../../../domain/problem.ts';
import { listeningAddress } from '../../../domain/settings/desk.ts';
import type { Settings } from '../../../domain/settings/settings.ts';
import { workFolders } from '../../../store/home/new-home.ts';
import { accountName } from './accounts.ts';

export const PACKAGE_FOLDER = dirname(createRequire(import.meta.url).resolve('ssnv/package.json'));
const BACKUPS_FOLDER = '/var/backups/ssnv';
const METRICS_ADDRESS = '127.0.0.1:9464';

export interface DeploymentRequest {
  readonly user?: string;
  readonly cert?: string;
  readonly key?: string;
  /** The port of a second worker's desk. */
  readonly standby?: string;
  readonly backups?: string;
}

export interface Address {
  readonly hostname: string;
  readonly port: number;
}

export interface ProxyPlan {
  readonly url: URL;
  readonly cert: string;
  readonly key: string;
  readonly desk: Address;
  readonly uploadMegabytes: number;
}

export interface Plan {
  readonly home: string;
  readonly user: string;
  /** False if the home must first be given to `user`. */
  readonly ownsHome: boolean;
  readonly node: string;
  readonly script: string;
  /** The folders outside the home that the worker writes to. */
  readonly folders: readonly string[];
  readonly backups: string;
  readonly metrics: Address & { readonly isInSettings: boolean };
  /** The desk listens on a port that only a privileged program may use. */
  readonly hasLowPort: boolean;
  readonly proxy?: ProxyPlan;
  readonly standby?: { readonly desk: Address; readonly metrics: Address };
}

export async function planDeployment(
  home: string,
  settings: Settings,
  request: DeploymentRequest,
): Promise<Plan> {
  const owner = await accountName((await stat(home)).uid);
  const user = request.user ?? (owner === undefined || owner === 'root' ? 'ssnv' : owner);
  if (user === 'root' || !/^[a-z_][\w.-]{0,30}$/i.test(user))
    throw new UsageProblem(`The worker cannot run as "${user}".`, {
      next: 'Give --user the name of an account other than root, such as ssnv.',
    });

  const { desk, feed, worker } = settings;
  const metrics = addressIn(worker.metricsAddress ?? METRICS_ADDRESS);
  const proxy = proxyPlan(settings, request);
  const written = [...Object.values(workFolders(settings)), ...(feed?.folder ? [feed.folder] : [])];
  return {
    home,
    user,
    ownsHome: user === owner,
    node: process.execPath,
    script: join(PACKAGE_FOLDER, 'dist/client/ssnv.js'),
    folders: [...new Set(written)].filter((folder) => !`${folder}/`.startsWith(`${home}/`)),
    backups: resolve(request.backups ?? BACKUPS_FOLDER),
    metrics: { ...metrics, isInSettings: worker.metricsAddress !== undefined },
    hasLowPort: desk.url !== undefined && listeningAddress(desk).port < 1024,
    proxy,
    standby:
      request.standby === undefined ? undefined : standbyPlan(request.standby, proxy, metrics),
  };
}

function proxyPlan({ desk }: Settings, { cert, key }: DeploymentRequest): ProxyPlan | undefined {
  if (!desk.url?.startsWith('https:') || desk.tls) {
    if (cert === undefined && key === undefined) return undefined;
    throw new UsageProblem('--cert and --key are for nginx, and these settings need no proxy.', {
      next: 'Leave both out. Or, to use nginx, set desk.url to an https:// address and remove desk.tls.',
    });
  }
  if (cert === undefined || key === undefined)
    throw new UsageProblem(`nginx needs a certificate to serve ${desk.url}.`, {
      next: 'Give its files with --cert and --key.',
    });
  const url = new URL(desk.url);
  const listening = listeningAddress(desk);
  if (listening.port === portOf(url))
    throw new UsageProblem(`nginx and the desk cannot both listen on port ${listening.port}.`, {
      next: 'Set desk.listen to another port, such as 127.0.0.1:8090.',
    });
  return {
    url,
    cert: resolve(cert),
    key: resolve(key),
    desk: listening,
    uploadMegabytes: desk.maxUploadMegabytes,
  };
}

function standbyPlan(
  given: string,
  proxy: ProxyPlan | undefined,
  metrics: Address,
): Plan['standby'] {
  if (!proxy)
    throw new UsageProblem('A standby needs nginx in front of it.', {
      next: 'Set desk.url to an https:// address, remove desk.tls, and give --cert and --key.',
    });
  const port = Number(given);
  const taken = [portOf(proxy.url), proxy.desk.port, metrics.port, metrics.port + 1];
  if (!/^\d+$/.test(given) || port < 1024 || port > 65_535 || taken.includes(port))
    throw new UsageProblem(`The standby cannot listen on port ${given}.`, {
      next: `Give --standby a port from 1024 to 65535, other than ${taken.join(', ')}.`,
    });
  return {
    desk: { hostname: '127.0.0.1', port },
    metrics: { hostname: metrics.hostname, port: metrics.port + 1 },
  };
}

export function portOf(url: URL): number {
  return Number(url.port || 443);
}

function addressIn(written: string): Address {
  const [, hostname = '', port] = /^\[?(.*?)\]?:(\d+)$/.exec(written) ?? [];
  return { hostname, port: Number(port) };
}
