import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { shellWord } from '../../../domain/shell.ts';
import { withFileErrors } from '../../../store/files/file-errors.ts';
import { writeWholeFile } from '../../../store/files/whole-file.ts';
import type { HomeConnections } from '../../home-connections.ts';
import { checkPlan } from './checks.ts';
import { deploymentFiles, NGINX_FILE, STANDBY_UNIT } from './files.ts';
import { planDeployment, type DeploymentRequest, type Plan } from './plan.ts';

export interface Deployment {
  readonly folder: string;
  readonly files: readonly string[];
  readonly user: string;
  /** For root to run, in this order. Each is safe to run again. */
  readonly install: readonly string[];
  /** Checks the result, as the services' account. */
  readonly check: string;
  readonly warnings: readonly string[];
}

/** Writes the files that run this home as a service. It installs nothing, and needs no server. */
export async function writeDeployment(
  { home, settings }: HomeConnections,
  out: string,
  request: DeploymentRequest,
): Promise<Deployment> {
  const plan = await planDeployment(home, settings, request);
  const warnings = await checkPlan(plan);
  const contents = deploymentFiles(plan);
  const folder = resolve(out);
  await withFileErrors(
    `write to ${folder}`,
    async () => {
      await mkdir(folder, { recursive: true });
      for (const [name, content] of Object.entries(contents))
        await writeWholeFile(join(folder, name), content, { replace: true, mode: 0o644 });
    },
    'Give --out a folder that you can write to.',
  );
  const files = Object.keys(contents);
  const { user, node, script } = plan;
  return {
    folder,
    files,
    user,
    install: installCommands(plan, folder, files),
    check: line('sudo', '-u', user, 'env', `SSNV_HOME=${home}`, node, script, 'doctor'),
    warnings,
  };
}

function installCommands(plan: Plan, folder: string, files: readonly string[]): string[] {
  const { user, home, backups, ownsHome, standby, proxy } = plan;
  const units = files.filter((name) => /\.(service|timer)$/.test(name));
  const started = ['ssnv.service', ...(standby ? [STANDBY_UNIT] : []), 'ssnv-backup.timer'];
  const account = [
    `id ${user} || ${line('useradd', '--system', '--home-dir', home, '--shell', '/usr/sbin/nologin', user)}`,
    line('chown', '-R', `${user}:`, home),
  ];
  const nginx = [
    line('install', '-m', '644', join(folder, NGINX_FILE), '/etc/nginx/conf.d/ssnv.conf'),
    'nginx -t && systemctl reload-or-restart nginx',
  ];
  return [
    ...(ownsHome ? [] : account),
    line('install', '-d', '-o', user, '-m', '700', backups),
    line(
      'install',
      '-m',
      '644',
      ...units.map((name) => join(folder, name)),
      '/etc/systemd/system/',
    ),
    'systemctl daemon-reload',
    line('systemctl', 'enable', ...started),
    line('systemctl', 'restart', ...started),
    ...(proxy ? nginx : []),
  ];
}

function line(...words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}
