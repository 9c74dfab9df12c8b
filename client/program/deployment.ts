import type { Command } from 'commander';
import { text } from './common-inputs.ts';
import { define } from './define.ts';

export function addDeploymentCommand(program: Command): void {
  define(program, {
    name: 'deployment',
    summary: 'write the files for systemd, nginx and Prometheus',
    example: 'ssnv deployment --out deploy --cert /etc/ssl/desk.pem --key /etc/ssl/desk.key',
    inputs: {
      out: { ...text('folder', 'where to write them'), required: true },
      cert: text('file', "nginx's certificate for desk.url, with its chain"),
      key: text('file', "that certificate's private key"),
      user: text('name', "the services' account (default: the home's owner, or ssnv for root)"),
      standby: text('port', 'add a second worker, whose desk takes over on this port'),
      backups: text('folder', 'for the nightly backups (default: /var/backups/ssnv)'),
    },
    load: () => import('../commands/deployment.ts'),
  });
}
