import { raiseAlerts } from '../../documents/raise/alerts.ts';
import { RaiseFiles } from '../../documents/raise/files.ts';
import { dayIn } from '../../domain/calendar.ts';
import { exceptionTexts } from '../../domain/raise/exceptions.ts';
import type { RaiseInput, RaiseSummary } from '../../domain/raise/job.ts';
import { raisedKey, raiseLine } from '../../domain/raise/new-rate.ts';
import type { PayLine } from '../../domain/raise/pay-line.ts';
import { scaleByTitle } from '../../domain/raise/scale.ts';
import { RaiseTally } from '../../domain/raise/totals.ts';
import { formatCount } from '../../domain/words.ts';
import {
  ACCOUNT_TOTALS,
  RAISED_KEYS,
  RAISED_LINES,
  SCHEDULE_TOTALS,
} from '../../store/raise/chunk-kinds.ts';
import { raisedKeysOf, rivalRaises } from '../../store/raise/other-raises.ts';
import { readTables } from '../../store/tables/applied.ts';
import { freeze } from '../runs/freeze.ts';
import { asStep } from '../runs/step.ts';
import { takeInput } from '../take-input.ts';

const GROUPS_IN_SUMMARY = 10;

/** Works out every new rate, and freezes the review and the final files. */
export const selectRaise = asStep('select', (attempt, input: string) =>
  freeze<RaiseSummary>(attempt, async (batch) => {
    const { ledger, run, settings } = attempt;
    const handed = await takeInput<RaiseInput, PayLine>(attempt, input);
    const { terms, scale, read, selection, fileAlerts = [] } = handed.terms;
    const tables = await readTables(ledger);
    const hoursPerYear = Object.fromEntries(
      Object.values(terms.effective).map((date) => [
        date,
        tables.parameter('hours-per-year', date),
      ]),
    );
    const earlier = await rivalRaises(ledger, terms, ({ finalAt }) => finalAt !== null);
    const rules = {
      terms,
      hoursPerYear,
      scale: scaleByTitle(scale),
      alreadyRaised: await raisedKeysOf(ledger, earlier),
    };
    const texts = exceptionTexts(tables.ownMessages());

    const tally = new RaiseTally();
    const files = new RaiseFiles(terms.name, texts);
    let done = 0;
    for await (const page of handed.pages()) {
      const lines = page.map((line) => raiseLine(line, rules));
      for (const line of lines) tally.add(line);
      files.add(lines);
      await batch.list(RAISED_LINES, lines);
      await batch.list(RAISED_KEYS, lines.filter(({ newRate }) => newRate !== null).map(raisedKey));
      await attempt.progress((done += lines.length), read);
    }

    const { totals } = tally;
    const schedules = tally.by('schedule');
    const accounts = tally.by('account');
    await batch.list(SCHEDULE_TOTALS, schedules);
    await batch.list(ACCOUNT_TOTALS, accounts);
    if (totals.changed > 0)
      for (const { suffix, records, content } of files.all())
        await batch.file(`${run.id}-${suffix}`, records, content);

    const raise = {
      terms,
      totals,
      selection,
      covers: { units: tally.covered('unit'), titles: tally.covered('title') },
      schedules: schedules.slice(0, GROUPS_IN_SUMMARY),
      accounts: accounts.slice(0, GROUPS_IN_SUMMARY),
      groupCounts: { schedules: schedules.length, accounts: accounts.length },
      hoursPerYear,
      texts,
    };
    const { lines: selected, changed: written } = totals;
    return {
      summary: {
        counts: { read, selected, written, held: selected - written, edited: 0 },
        alerts: [
          ...fileAlerts,
          ...raiseAlerts({ ...raise, schedules }, dayIn(new Date(), settings.timeZone)),
        ],
        raise,
      },
      detail: `${formatCount(read)} read, ${formatCount(selected)} selected, ${formatCount(written)} changed`,
    };
  }),
);
