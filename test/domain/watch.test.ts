import { expect, test } from 'vitest';
import { recipientsIn } from '../../domain/settings/audiences.ts';
import { watch } from '../../domain/settings/watch.ts';
import { EMPTY_MEMORY, firstSeenAfterLook, parseMemory } from '../../domain/watch/memory.ts';
import { noticeFor } from '../../domain/watch/notices.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const START = Date.parse('2026-03-02T09:00Z');

const failure = (title, more = {}) => ({
  code: 'no-approver',
  severity: 'failure',
  title,
  ...more,
});
const down = (subject) => failure(subject, { code: 'server-down', subject });
const task = (title, more = {}) => ({ code: 'first-steps', severity: 'task', title, ...more });
const incomplete = failure('incomplete', { code: 'list-incomplete', role: 'clerk' });

/** Returns a function that looks at a list some time after the start, and says what ops are sent. */
function inbox() {
  const ops = { address: 'ops@payroll.example', name: 'olga', roles: ['operator'] } as const;
  let memory = EMPTY_MEMORY;
  return (elapsed, ...given) => {
    const now = START + elapsed;
    const items = given.map((item) => ({ role: 'operator', since: new Date(now), ...item }));
    memory = { ...memory, firstSeen: firstSeenAfterLook(memory.firstSeen, items, now) };
    const notice = noticeFor(ops, items, memory, watch.parse({}), now);
    if (!notice) return undefined;
    memory = { ...memory, mailboxes: { [ops.address]: notice.mailbox } };
    return [
      ...notice.overdue.map(({ title }) => title),
      ...notice.resolved.map((title) => `over: ${title}`),
    ];
  };
}

test('a failure is sent once it has lasted, then daily, and once more when it is over', () => {
  const look = inbox();
  expect(look(0, down('ledger'))).toBeUndefined();
  expect(look(14 * MINUTE, down('ledger'))).toBeUndefined();
  expect(look(15 * MINUTE, down('ledger'))).toEqual(['ledger']);
  expect(look(DAY, down('ledger'))).toBeUndefined();
  expect(look(DAY + 15 * MINUTE, down('ledger'))).toEqual(['ledger']);
  expect(look(DAY + 20 * MINUTE)).toEqual(['over: ledger']);
  expect(look(3 * DAY)).toBeUndefined();
});

test('short outages do not add up', () => {
  const look = inbox();
  look(0, down('ledger'));
  expect(look(10 * MINUTE)).toBeUndefined();
  expect(look(20 * MINUTE, down('ledger'))).toBeUndefined();
});

test("a task waits for days, and a new failure does not wait for tomorrow's email", () => {
  const look = inbox();
  look(0, task('1 case'));
  expect(look(2 * DAY, task('2 cases'))).toBeUndefined();
  expect(look(3 * DAY, task('3 cases'), down('source'))).toEqual(['3 cases']);
  expect(look(3 * DAY + 15 * MINUTE, down('source'), task('3 cases'))).toEqual([
    'source',
    '3 cases',
  ]);
  expect(look(3 * DAY + 20 * MINUTE, down('source'))).toBeUndefined();
});

test("what is someone else's, or has its own reminder, is left out", () => {
  const since = new Date(START - 9 * DAY);
  expect(
    inbox()(
      0,
      task('mine', { since }),
      task("the clerk's", { since, role: 'clerk' }),
      task('barred', { since, notFor: ['olga'] }),
      failure('parked', { since, hasOwnReminder: true }),
    ),
  ).toEqual(['mine']);
});

test('an item that an incomplete list hides is not reported as over', () => {
  const look = inbox();
  look(0, failure('no approver'), down('source'));
  look(15 * MINUTE, failure('no approver'), down('source'));
  expect(look(20 * MINUTE, incomplete)).toEqual(['over: source']);
  expect(look(25 * MINUTE, failure('no approver'))).toBeUndefined();
  expect(look(30 * MINUTE)).toEqual(['over: no approver']);
});

test('a clock that is set back does not silence the email', () => {
  const look = inbox();
  look(72 * DAY, down('source'));
  look(73 * DAY, down('source'));
  look(0, down('source'));
  expect(look(15 * MINUTE, down('source'))).toEqual(['source']);
});

test('an address that is listed in several places gets one email, for all of its roles', () => {
  const settings: any = {
    mail: {
      to: {
        approvers: [],
        staff: ['Ana@x.example'],
        ops: ['ops@x.example'],
        benefits: ['b@x.example'],
      },
    },
    people: [{ name: 'ana', email: 'ana@x.example', roles: ['approver'] }],
  };
  expect(recipientsIn(settings)).toEqual([
    { address: 'ana@x.example', name: 'ana', roles: ['approver', 'clerk'] },
    { address: 'ops@x.example', name: '', roles: ['operator'] },
  ]);
});

test.each([undefined, '{"changedAt', 'null', '{"changedAt":1}'])(
  'the memory %s counts as empty',
  (json) => {
    expect(parseMemory(json)).toEqual(EMPTY_MEMORY);
  },
);
