import { expect, test } from 'vitest';
import { DeskClient } from '../../support/desk-client.ts';
import { openOffice } from '../../support/fixtures.ts';
import { people, person } from '../../support/people.ts';
import { secondHome } from '../../support/second-home.ts';
import { importing, sentRun } from '../../support/ssa.ts';

async function withTwoMismatches(options = {}) {
  const office = await openOffice({ employees: people(3), ...options });
  const { results } = await sentRun(office, '2026-01', 1, { E0001: '5', E0002: '5' });
  await office.json(importing(office, results));
  return office;
}

const eventsOf = async (office, id) =>
  (await office.json(`cases show ${id}`)).events.map(({ event }) => event);
const casesDue = async (office) =>
  (await office.json('today'))
    .filter(({ code }) => code === 'cases-due')
    .map(({ message }) => message);
const refusal = async (office, command) => {
  const { status, stderr } = await office.cli(command);
  expect(status).not.toBe(0);
  return stderr.replace(/\s+/g, ' ');
};

test('a closed case is documented only with an attempt, and can be reopened as it was', async () => {
  const office = await withTwoMismatches();
  for (const name of ['first.pdf', 'again.pdf'])
    await office.json(`cases letter E0001 --out ${office.path(name)}`);
  expect(await office.json('cases close E0001 E0002 --reason Left')).toMatchObject([
    { documented: true },
    { documented: false },
  ]);
  expect((await office.json('report')).groups).toEqual({ verified: 1, documented: 1, toDo: 1 });
  expect(await casesDue(office)).toEqual([expect.stringContaining('1 case closed with no letter')]);
  expect(await office.json('cases note E0002 Phoned')).toMatchObject({
    state: 'closed',
    documented: true,
  });
  expect(await casesDue(office)).toEqual([]);

  expect(await refusal(office, 'cases reopen E0001 E0003 --reason Slip')).toContain('no case for');
  expect((await office.cli('cases reopen --reason Slip')).status).toBe(2);
  const reopened = await office.json('cases reopen E0001 --reason Slip');
  expect(reopened).toMatchObject({ state: 'open', stage: 'letter-printed' });
  expect(reopened.stageCaveat).toBeUndefined();
  expect(await refusal(office, 'cases reopen E0002 E0001 --reason Slip')).toContain(
    'E0001 already has an open case',
  );
  expect(await eventsOf(office, 'E0001')).toEqual(['result', 'letter', 'closed', 'reopened']);
  expect((await office.json('cases list --all')).map(({ state }) => state)).toEqual([
    'open',
    'closed',
  ]);
  expect((await office.json('report')).groups).toEqual({ verified: 1, documented: 1, toDo: 1 });
  expect(await office.json('cases close E0001 --reason Left')).toMatchObject({ documented: true });
  expect(await office.text('audit verify')).toContain('The record is intact.');
});

test('a closed case whose cause has gone needs no attempt, and cannot be reopened', async () => {
  const office = await openOffice({ employees: [person(1), person(2, { ssn: '' })] });
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0001: '5' })).results),
  );
  await office.json('cases close --all --reason Left');
  expect(await casesDue(office)).toEqual([expect.stringContaining('2 cases closed')]);

  await office.hire([person(1, { last_name: 'Married' }), person(2)]);
  await office.json(importing(office, (await sentRun(office, '2026-02', 2, {})).results));
  expect(await casesDue(office)).toEqual([]);
  for (const id of ['E0001', 'E0002'])
    expect(await refusal(office, `cases reopen ${id} --reason Slip`)).toContain(
      'cannot be reopened',
    );
});

test('a machine with no data key reopens a case as unproven, but cannot make one up', async () => {
  const office = await withTwoMismatches();
  const clerk = await secondHome(office);
  await office.json('cases close E0001 E0002 --reason Left');
  await clerk.json('cases note E0002 Phoned');
  await clerk.json('cases reopen E0001 --reason Slip');
  for (const home of [office, clerk])
    expect(await home.json('cases list')).toMatchObject([
      { employeeId: 'E0001', stage: 'new', stageCaveat: 'unproven', lastAction: 'reopened' },
    ]);
  expect(await office.json('report')).toMatchObject({ documentedUnproven: 1 });
  expect((await office.json('audit verify')).findings).toEqual([]);

  // The clerk's machine cannot see that this row was altered, so it copies the alteration.
  await office.stopWorkers();
  const setOutcome = (outcome) =>
    office.sql("UPDATE cases SET outcome = ? WHERE employee_id = 'E0002' AND open_for IS NULL", [
      outcome,
    ]);
  await setOutcome('deceased');
  await clerk.json('cases reopen E0002 --reason Slip');
  await setOutcome('name-mismatch');
  expect(await refusal(office, 'cases list')).toContain('altered');
});

test('at the desk, closing names the employee, and a closed case takes a note and reopens', async () => {
  const office = await withTwoMismatches({ desk: true });
  const desk = await DeskClient.as(office, 'clerk');
  const letters = await desk.submit('/cases/E0002', { do: 'en' });
  const actionOn = ({ html }) => /action="(\/tasks\/[^"]+)"/.exec(html)![1];
  const downloads = await Promise.all([1, 2].map(() => desk.send('POST', actionOn(letters))));
  expect(downloads.map(({ status }) => status)).toEqual([200, 200]);
  expect(await eventsOf(office, 'E0002')).toEqual(['result', 'letter']);

  const question = await desk.submit('/cases/E0001', { do: 'close', text: 'Left' });
  expect(question.html).toMatch(/Close this case\?[^]*Leeb, Ann[^]*will not count as documented/);
  expect(await eventsOf(office, 'E0001')).toEqual(['result']);
  await desk.submit(actionOn(question));
  for (const path of ['/cases/E0001', '/cases?stage=closed']) {
    const { html } = await desk.open(path);
    expect(html).toContain('Closed, no attempt');
    expect(html).toContain('Reopen the case');
  }
  await desk.submit('/cases/E0001', { do: 'note', text: 'Phoned' });
  await desk.submit('/cases?stage=closed', { do: 'reopen', text: 'Slip', ticked: 'E0001' });
  expect(await eventsOf(office, 'E0001')).toEqual(['result', 'closed', 'note', 'reopened']);
});

test('the button for all new letters does not count someone whom SSA lists as deceased', async () => {
  const office = await openOffice({ employees: people(3), desk: true });
  const { results } = await sentRun(office, '2026-01', 1, { E0001: '5', E0002: ' Y' });
  await office.json(importing(office, results));
  const desk = await DeskClient.as(office, 'clerk');
  expect((await office.json('cases show E0002')).outcome).toBe('deceased');
  expect((await desk.open('/cases')).html).toContain('Print all 1 new');
});
