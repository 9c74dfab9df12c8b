import { ok, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { openItems } from '../../office/open-items/list.ts';
import { openLedger } from '../../store/ledger/open-ledger.ts';
import { DeskClient } from '../support/desk-client.ts';
import { importing, ssaResults, upload } from '../support/ssa.ts';
import { median, peakMegabytes, report, seconds } from './measure.ts';
import { baselineSeconds, idOf } from './payroll.ts';

/** With a million employees and 5,000 open cases. */
export async function benchDesk(office) {
  const run = await office.complete('full');
  const mismatches = Array.from({ length: 5000 }, (_, index) => [idOf(index * 50 + 1), '5']);
  const sent = readFileSync(run.files[0].path, 'latin1');
  await office.json(importing(office, ssaResults(sent, upload(1), Object.fromEntries(mismatches))));
  const clerk = await DeskClient.as(office, 'clerk');
  await clerk.submit('/report');

  const baseline = await baselineSeconds(office, 1_000_000);
  report('The baseline for 1,000,000', baseline, 's');
  const time = (path, expected) =>
    median(7, () =>
      seconds(async () => ok((await clerk.open(path)).html.includes(expected), path)),
    );
  const pages = {
    '/': '5,000 new cases',
    '/runs': run.id,
    [`/runs/${run.id}`]: idOf(25),
    '/cases': idOf(51),
    '/cases?page=100': idOf(249_951),
    '/cases?search=olivia': 'Olivia',
    [`/cases/${idOf(51)}`]: 'What to do',
    '/employees': 'Look someone up',
    '/report': '1,000,000',
    '/audit': 'results-imported',
  };
  for (const [path, expected] of Object.entries(pages))
    report(
      `The desk's page ${path}`,
      1000 * (await time(path, expected)),
      'ms',
      Math.round(150 * baseline),
    );
  report(
    'The list of what needs doing',
    1000 * (await listSeconds(office)),
    'ms',
    Math.round(150 * baseline),
  );
  const searches = {
    [idOf(999_999)]: `>${idOf(999_999)}<`,
    'olivia+zzzzz': 'Nothing in this list fits',
  };
  for (const [search, expected] of Object.entries(searches))
    report(
      `Search of the review for ${search}`,
      await time(`/runs/${run.id}?search=${search}`, expected),
      's',
      Number(baseline.toFixed(1)),
    );

  const start = performance.now();
  const { bytes, headersAt } = await clerk.send('POST', `/runs/${run.id}/download`, {
    fields: { part: '2' },
  });
  strictEqual(bytes.length, 250_000 * 132);
  report(
    'Download of 33 MB: wait for its start, against the whole',
    (headersAt - start) / (performance.now() - start),
    'x',
    0.5,
  );
}

/** As the worker works it out, with its connections open. */
async function listSeconds(office) {
  const { home, settings } = office;
  const ledger = await openLedger(home, settings);
  const context = { home, settings, ledger, lacks: {}, temporal: async () => office.temporal };
  const time = await median(7, () =>
    seconds(async () =>
      ok((await openItems(context)).some(({ title }) => title.includes('5,000'))),
    ),
  );
  await ledger.close();
  return time;
}

/** Twenty uploads of 90 MB, in rounds. Those that are taken wait at their preview for a round. */
export async function benchUploads(office) {
  const clerk = await DeskClient.as(office, 'clerk');
  const lines = ['employee_id,ssn,first_name,middle_name,last_name,birth_date,gender\n'];
  for (let size = 0; size < 90 * 2 ** 20; size += lines.at(-1)!.length) {
    const number = lines.length;
    const ssn = `${100 + (number % 500)}45${1000 + Math.floor(number / 500)}`;
    lines.push(`${idOf(number)},${ssn},Christopher,Alexander,Featherstonehaugh,1980-01-02,M\n`);
  }
  const file = new File([lines.join('')], 'employees.csv');
  const send = async () => {
    const answer = await clerk.submit('/employees/import', { file });
    ok(answer.html.includes(answer.status === 503 ? 'The desk is busy' : 'Check the import'));
    return answer;
  };

  const { pid } = office.workers[0].child;
  report("The worker's memory before any upload", peakMegabytes(pid), 'MB');
  let taken = 0;
  for (let round = 0; round < 4; round++) {
    const answers = [...(await Promise.all([send(), send(), send(), send()])), await send()];
    const previews = answers.filter(({ status }) => status === 200);
    ok(previews.length > 0, 'Leaving the last round made no room');
    taken += previews.length;
    for (const { path } of previews) await clerk.submit(`${path}/leave`);
  }
  report(`  its peak, after twenty of 90 MB (${taken} taken)`, peakMegabytes(pid), 'MB', 1000);
}
