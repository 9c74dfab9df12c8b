import { commands, paragraph } from '../../documents/blocks.ts';
import type { DeploymentRequest } from '../../office/setup/deployment/plan.ts';
import { writeDeployment } from '../../office/setup/deployment/write.ts';
import type { Session } from '../session.ts';
import type { Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  { out, ...request }: DeploymentRequest & { readonly out: string },
): Promise<Result> {
  const deployment = await writeDeployment(session, out, request);
  const { folder, files, user, install, check, warnings } = deployment;
  for (const warning of warnings) session.terminal.warn(warning);
  return {
    json: deployment,
    text: [
      paragraph(`Wrote ${files.join(', ')} to ${folder}. Nothing is installed yet.`),
      ...commands('Stop any worker that you started by hand. Then run, as root:', ...install),
      ...commands(
        `From then on, run ssnv as ${user}, so that the worker can read the files that it writes. Begin with:`,
        check,
      ),
      paragraph(
        'For alerts, give Prometheus ssnv-alerts.yml and the two entries of prometheus.yml. docs/deployment.md has the details.',
      ),
    ],
  };
}
