import {
  answeredIn,
  NO_GROUND_FOR_ACTION,
  OUTCOMES,
  type Outcome,
} from '../../domain/verification/results/outcomes.ts';
import type { Reconciliation } from '../../domain/verification/results/reconciliation.ts';
import { onTerminal } from '../../domain/wording.ts';
import { formatCount } from '../../domain/words.ts';
import { command, heading, paragraph, small, table, type Block } from '../blocks.ts';

export function reconciliationBlocks(results: Reconciliation, listed: number): Block[] {
  const { outcomes, missing, unmatched, unmatchedRecords, missingEmployees } = results;
  const rows = (Object.keys(OUTCOMES) as Outcome[])
    .filter((outcome) => outcome === 'verified' || outcomes[outcome] > 0)
    .map((outcome) => [OUTCOMES[outcome].label, outcomes[outcome]]);
  const blocks = [
    table(
      ["SSA's answer", 'Employees'],
      [
        ...rows,
        ...(missing > 0 ? [['Missing from the results', missing]] : []),
        ['Sent', results.sent],
      ],
    ),
  ];
  const more = (total: number, shown: number): Block[] =>
    total > shown
      ? [
          paragraph(
            `... and ${formatCount(total - shown)} more, listed in the archive beside the results.`,
          ),
        ]
      : [];

  if (unmatched > 0) {
    const shown = unmatchedRecords.slice(0, listed);
    blocks.push(
      heading(`Unmatched records, which were ignored (${formatCount(unmatched)})`),
      table(
        ['Record', 'Employee', 'Why'],
        shown.map(({ line, employeeId, reason }) => [line, employeeId, reason]),
      ),
      ...more(unmatched, shown.length),
    );
  }
  if (missing > 0) {
    const shown = missingEmployees.slice(0, listed);
    blocks.push(
      heading(`Missing, and so not verified (${formatCount(missing)})`),
      paragraph(shown.join(', ')),
      ...more(missing, shown.length),
      paragraph([
        'SSA answers every record, so the file may be incomplete. Import a fresh download, or have them selected again',
        onTerminal(':', '.'),
      ]),
      command(`ssnv resend ${results.run} --part ${results.part}`),
    );
  }
  if (answeredIn(outcomes) > outcomes.verified) {
    blocks.push(
      paragraph(['Each mismatch now has a case.', onTerminal(' To follow them up:')]),
      command('ssnv cases list'),
      small(NO_GROUND_FOR_ACTION),
    );
  }
  return blocks;
}
