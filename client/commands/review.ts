import { alert } from '../../documents/blocks.ts';
import { viewsOf } from '../../documents/jobs.ts';
import { howToDecide } from '../../documents/runs/decision.ts';
import { summaryOf } from '../../domain/runs/run.ts';
import { reviewRun } from '../../office/runs/review.ts';
import { formatOf, reportText, type ReportOptions } from '../out-file.ts';
import { Session } from '../session.ts';
import type { Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  runId: string,
  options: ReportOptions,
): Promise<Result> {
  if (options.out) formatOf(options.out);
  const context = await session.context(options);
  const { run: reviewed, content } = await reviewRun(context, runId);
  const text = await reportText(
    viewsOf(reviewed).review(reviewed, content, context.settings),
    `the review of ${runId}`,
    options,
  );
  return {
    json: { id: runId, state: reviewed.state, ...content },
    text: options.out
      ? [...summaryOf(reviewed).alerts.map(alert), ...text]
      : [...text, ...howToDecide(reviewed)],
  };
}
