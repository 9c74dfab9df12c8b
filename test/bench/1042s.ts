import { strictEqual } from 'node:assert';
import { AGENT, payment, startingForms } from '../support/1042s.ts';
import { CLI } from '../support/cli.ts';
import { peakMegabytes, report, scaledLimit, seconds, watchedCommand } from './measure.ts';
import { baselineSeconds, idOf } from './payroll.ts';

const PAYMENTS = 100_000;
const RECIPIENTS = 10_000;

export async function benchForms(office) {
  const payments = Array.from({ length: PAYMENTS }, (_, at) => {
    const who = at % RECIPIENTS;
    const cents = 50_000 + (at % 9973) * 10;
    return payment({
      employee_id: idOf(who),
      // A third of the names need the embedded font.
      last_name: `${who % 3 ? 'Lee' : 'Nguyễn'}${who.toString(36).replace(/\d/g, 'x')}`,
      tin: `91270${String(who).padStart(4, '0')}`,
      foreign_tin: `G${who}`,
      birth_date: '4/12/2001',
      address_1: `${who} Elm Court`,
      gross: (cents / 100).toFixed(2),
      tax_withheld: (cents * 0.003).toFixed(2),
      state_tax: '12.50',
      tax_state: 'CA',
    });
  });
  await office.set({ form1042s: AGENT });
  const args = `${startingForms(office, payments)} --json`.split(' ');
  const baseline = await baselineSeconds(office, 1_000_000);
  const { time, megabytes, stdout } = await watchedCommand(office, [CLI, ...args]);
  strictEqual(JSON.parse(stdout).counts.written, RECIPIENTS);
  const rest = await seconds(async () =>
    strictEqual((await office.approve('1042s-2025')).files.length, 4),
  );
  report('1042-S, 100,000 payments to 10,000, to the review', time, 's', scaledLimit(15, baseline));
  report('  against the baseline', time / baseline, 'x');
  report('  with all four files', time + rest, 's', scaledLimit(180, baseline));
  report('  against the baseline', (time + rest) / baseline, 'x');
  report("  the command's peak memory", megabytes, 'MB', 600);
  report("  the worker's", peakMegabytes(office.workers[0].child.pid), 'MB', 600);
}
