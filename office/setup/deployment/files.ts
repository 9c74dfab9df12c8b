// Fills in the files of deploy/, in which each __NAME__ stands for a value.
import { readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { Problem } from '../../../domain/problem.ts';
import { PACKAGE_FOLDER, portOf, type Address, type Plan, type ProxyPlan } from './plan.ts';

export const STANDBY_UNIT = 'ssnv-standby.service';
export const NGINX_FILE = 'nginx.conf';

/** The content of each file, by its name. */
export function deploymentFiles(plan: Plan): Record<string, string> {
  const { metrics, standby, proxy, backups } = plan;
  const targets = [metrics, ...(standby ? [standby.metrics] : [])];
  return {
    'ssnv.service': workerUnit(
      plan,
      'ssnv worker and desk',
      metrics.isInSettings ? {} : { SSNV_METRICS_ADDRESS: metrics },
    ),
    ...(standby && {
      [STANDBY_UNIT]: workerUnit(plan, 'ssnv standby worker and desk', {
        SSNV_DESK_LISTEN: standby.desk,
        SSNV_METRICS_ADDRESS: standby.metrics,
      }),
    }),
    'ssnv-backup.service': filled('ssnv-backup.service', {
      COMMAND: commandOf(plan),
      BACKUPS: plain(backups),
      CONFINEMENT: confinement({ ...plan, folders: [...plan.folders, backups], hasLowPort: false }),
    }),
    'ssnv-backup.timer': filled('ssnv-backup.timer'),
    ...(proxy && { [NGINX_FILE]: nginxConfig(proxy, standby?.desk) }),
    'prometheus.yml': filled('prometheus.yml', {
      TARGETS: targets.map((each) => `'${toCall(each)}'`).join(', '),
    }),
    'ssnv-alerts.yml': filled('ssnv-alerts.yml'),
  };
}

/** The ports are set by `env`, because the environment file would override an Environment= line. */
function workerUnit(plan: Plan, description: string, ports: Record<string, Address>): string {
  const variables = Object.entries(ports).map(([name, address]) => `${name}=${written(address)}`);
  const env = variables.length > 0 ? ['/usr/bin/env', ...variables] : [];
  return filled('ssnv.service', {
    DESCRIPTION: description,
    COMMAND: [...env, commandOf(plan)].join(' '),
    CONFINEMENT: confinement(plan),
  });
}

function commandOf({ node, script }: Plan): string {
  return `"${plain(node)}" "${plain(script)}"`;
}

function confinement({ user, home, folders, hasLowPort }: Plan): string {
  // With a dash, the unit starts even while a share is missing, and the worker reports it.
  const writable = [home, ...folders.map((folder) => `-${folder}`)];
  return filled('confinement.conf', {
    USER: user,
    HOME: plain(home),
    WRITABLE: writable.map((path) => `"${plain(path)}"`).join(' '),
    CAPABILITIES: hasLowPort ? 'CAP_NET_BIND_SERVICE' : '',
  }).trimEnd();
}

function nginxConfig(
  { url, cert, key, desk, uploadMegabytes }: ProxyPlan,
  standby?: Address,
): string {
  return filled(NGINX_FILE, {
    DESK: toCall(desk),
    // A port that no standby holds could belong to another program, which would then get SSNs.
    STANDBY: standby
      ? `server ${toCall(standby)} backup;`
      : '# With --standby 8081: server 127.0.0.1:8081 backup;',
    LISTEN: interfacesFor(url)
      .map((hostname) => `listen ${written({ hostname, port: portOf(url) })} ssl;`)
      .join('\n    '),
    HOST: plain(url.hostname),
    CERT: plain(cert),
    KEY: plain(key),
    MEGABYTES: String(Math.ceil(uploadMegabytes) + 1),
  });
}

function interfacesFor({ hostname }: URL): string[] {
  if (hostname === 'localhost') return ['127.0.0.1'];
  // nginx does not start if it is told to use IPv6 on a machine that has none.
  const hasIpv6 = Object.values(networkInterfaces())
    .flat()
    .some((each) => each?.family === 'IPv6');
  return hasIpv6 ? ['0.0.0.0', '::'] : ['0.0.0.0'];
}

function written({ hostname, port }: Address): string {
  return `${hostname.includes(':') ? `[${hostname}]` : hostname}:${port}`;
}

/** Where to reach a server of this machine, which may listen on all of its addresses. */
function toCall({ hostname, port }: Address): string {
  return written({ hostname: { '0.0.0.0': '127.0.0.1', '::': '::1' }[hostname] ?? hostname, port });
}

/** systemd and nginx each give these characters a meaning, and nginx cannot escape them all. */
function plain(text: string): string {
  if (!/["'\\$%;\p{Cc}]/u.test(text)) return text;
  throw new Problem(`${JSON.stringify(text)} cannot be written in a file for systemd or nginx.`, {
    next: 'Use a name without quotes, backslashes, line breaks, $, % or semicolons.',
  });
}

function filled(name: string, values: Readonly<Record<string, string>> = {}): string {
  const template = readFileSync(join(PACKAGE_FOLDER, 'deploy', name), 'utf8');
  return template.replace(/__([A-Z]+)__/g, (_, key: string) => {
    const value = values[key];
    if (value === undefined) throw new Error(`deploy/${name} needs a value for ${key}.`);
    return value;
  });
}
