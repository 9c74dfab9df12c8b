import { mkdirSync, rmSync } from 'node:fs';
import { startingZeroSsn } from './nacha.ts';
import { csvOf, person } from './people.ts';
import { importing, sentRun, upload } from './ssa.ts';
import { AGENT, payment, startingForms } from './1042s.ts';
import { efw2, w2Of } from './efw2.ts';
import { startingRaise } from './raise.ts';
import { changeTables, INVENTED_WAGE_BASE } from './tables.ts';

const STORY_EMPLOYEES = [
  person(1, { last_name: 'Nguyễn' }),
  person(2),
  person(3),
  person(4, { ssn: '000000000' }),
  person(5, { ssn: '531471002' }),
];

/**
 * Takes every workflow through success and failure. It leaves monthly-2026-01 answered
 * with two open
 * cases, monthly-2026-02 uploaded, and a full export awaiting approval.
 */
export async function playWholeStory(office) {
  await office.json(['employees', 'import', office.save('e.csv', csvOf(STORY_EMPLOYEES))]);
  await office.json(`reject ${(await office.start('full')).id} --yes --reason no`);
  await office.set({
    'approval.remindEvery': '1s',
    'approval.expireAfter': '2500ms',
    'followUp.remindEvery': '1s',
  });
  await office.reaches((await office.json('start full')).id, 'expired');
  await office.set({ 'approval.remindEvery': '3d', 'approval.expireAfter': '14d' });
  await office.json(`cancel ${(await office.start('full')).id}`);

  const first = await sentRun(office, '2026-01', 1, { E0001: '5', E0002: '1' });
  await office.email(/not uploaded yet/);
  await office.set({ 'followUp.remindEvery': '3d' });
  await office.cli('start monthly --period 2026-01');
  await office.json(`submitted ${first.id} --confirmation ${upload(1)}`);
  await office.cli(
    importing(
      office,
      first.results.map((line) => line.replace('ANN', 'BEA')),
    ),
  );
  await office.json(importing(office, first.results));
  await office.json('cases note E0001 Asked');
  await office.json('report');

  await office.json([
    'employees',
    'import',
    office.save('e.csv', csvOf([person(3, { ssn: '531476543' })])),
  ]);
  const { id } = await office.start('2026-02');
  await office.cli(`approve ${id} --yes --as operator`);
  rmSync(office.path('outbox'), { recursive: true });
  await office.cli(`approve ${id} --yes --wait`);
  mkdirSync(office.path('outbox'));
  await office.json(`retry ${id} --wait`);
  await office.json(`submitted ${id} --confirmation ${upload(2)}`);
  await office.start('2026-03');

  const entries = [
    { id: 'E0004', cents: 1, account: '000000000' },
    { id: 'E0001', cents: 2, account: '531471001' },
    { id: '531471003', cents: 3 },
  ];
  await office.json(startingZeroSsn(office, [{ entries }]));
  await office.cli(startingZeroSsn(office, [{ entries: entries.slice(1) }]));
  await office.json('cancel zero-ssn-MO-2026-11-30-2');
  await office.start('full');
}

/** Leaves each of the other jobs with a completed run, and a raise and a Form 1042-S run waiting too. */
export async function playOtherJobs(office) {
  await office.set({ form1042s: AGENT });
  await changeTables(office, INVENTED_WAGE_BASE);
  await office.json(`w2 check ${office.save('W2', efw2([w2Of(person(1))]))}`);
  await office.approve((await office.json(startingRaise(office, 'sx'))).id);
  await office.json(startingRaise(office, 'tx', '--unit TX --percent 2'));
  await office.approve((await office.json(startingForms(office, [payment()]))).id);
  await office.json(startingForms(office, [payment({ employee_id: 'S2' })]));
}

/** The history of every workflow on the office's task queue. */
export async function historiesOf(office) {
  const { workflow } = office.temporal.client;
  const histories = [];
  for await (const { workflowId, runId, type } of workflow.list({
    query: `TaskQueue = '${office.name}'`,
  })) {
    histories.push({
      workflowId,
      type,
      history: await workflow.getHandle(workflowId, runId).fetchHistory(),
    });
  }
  return histories;
}
