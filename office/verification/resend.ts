import { Problem } from '../../domain/problem.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { typedText } from '../../domain/typed-text.ts';
import type { RESEND_INPUTS } from '../../domain/verification/inputs.ts';
import { type Removal, unansweredIn } from '../../domain/verification/uploads.ts';
import { say } from '../../domain/wording.ts';
import { audit } from '../../store/ledger/audit.ts';
import { markWithdrawn } from '../../store/verification/uploads.ts';
import type { ActionContext } from '../context.ts';
import type { RequestFor } from '../request.ts';
import { filesForSsa, followUpOn } from './outbox.ts';

export interface ResendRequest extends RequestFor<typeof RESEND_INPUTS> {
  /**
   * Called with the files whose answers would be given up. It can throw to leave them as they are.
   */
  readonly confirm?: (files: readonly DeliveredFile[]) => Promise<void>;
}

export interface Resent {
  readonly files: readonly DeliveredFile[];
  readonly removal: Removal;
}

/** Gives up on SSA's answer, so that the next run selects the unanswered employees again. */
export async function resend(
  context: ActionContext,
  runId: string,
  options: ResendRequest,
): Promise<Resent> {
  const reason = options.reason === undefined ? '' : `: ${typedText('reason', options.reason)}`;
  const { run: sent, files } = await filesForSsa(context, runId, options.part);
  const unanswered = files.filter((file) => unansweredIn(file) > 0);
  if (unanswered.length === 0) {
    throw new Problem(
      `SSA has answered every record of ${runId}, so there is nothing to send again.`,
      { next: say`For one employee with a mismatch: ${{ do: 'recheck-case' }}` },
    );
  }

  await options.confirm?.(unanswered);
  const actor = await context.caller.nameAs('clerk');
  await context.ledger.transaction(async (sql) => {
    for (const file of unanswered.filter(({ withdrawnAt }) => !withdrawnAt)) {
      await markWithdrawn(sql, file);
      await audit(sql, {
        runId,
        actor,
        event: 'resend-requested',
        detail: `Part ${file.part}${reason}`,
      });
    }
  });
  return { files: unanswered, removal: await followUpOn(context, sent) };
}
