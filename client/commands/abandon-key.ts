import { alert, paragraph, steps } from '../../documents/blocks.ts';
import { abandonKey } from '../../office/setup/abandon-key.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly yes?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const stakes = alert(
    'This forgets what was sent and what SSA answered, so the next run sends everyone. Finding the old key later will not undo it.',
  );
  const ask = (): Promise<void> =>
    session.terminal.requireConsent([stakes], 'Give up the lost data key?');
  const { dataKey, recipient, stranded } = await abandonKey(context, options.yes ? undefined : ask);
  return {
    json: { dataKey, recipient },
    text: [
      paragraph(
        'The ledger now uses a new data key. The old archive files are left where they are.',
      ),
      steps([
        `Copy ${dataKey} to a safe place, and to every other worker.`,
        'Start the worker.',
        ...stranded.map((id) => `Start ${id} again: it had to be ended.`),
      ]),
    ],
  };
}
