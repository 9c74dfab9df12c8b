import { expect } from 'vitest';
import { TOO_MANY_TO_GUESS } from '../../store/files/content-hash.ts';
import { modelFile } from './model.ts';
import { until } from './until.ts';

/** Exactly one correct file, one archive, history moved once, and nothing else left anywhere. */
export async function expectSoundCompletion(office, id, employees) {
  await office.reaches(id, 'completed');
  const run = await office.json(`status ${id}`);
  expect(office.content(run)).toBe(modelFile(employees));
  expect(office.list('outbox')).toEqual([`${id}.txt`]);
  const salt = employees.length < TOO_MANY_TO_GUESS ? ['salt.age'] : [];
  expect([office.list('archive'), office.list('archive', id)]).toEqual([
    [id],
    ['manifest.json', `${id}.txt.age`, ...salt].toSorted(),
  ]);
  expect((await office.json('archive verify')).files).toHaveLength(1);

  const once = [
    'started',
    'selected',
    'approval-accepted',
    'written',
    'archived',
    'history-moved',
    'completed',
  ];
  expect((await office.events(id)).filter((event) => once.includes(event))).toEqual(once);
  expect(await office.sql('SELECT id FROM batches WHERE run_id = ?', [id])).toHaveLength(1);
  const messageIds = new Set((await office.mail(/File ready/)).map(({ messageId }) => messageId));
  expect(messageIds.size).toBe(1);
  expect((await office.start('2026-06')).counts).toMatchObject({
    read: employees.length,
    selected: 0,
  });
  expect((await office.json('audit verify')).findings).toEqual([]);
}

export function said(worker, text) {
  return until(`the fault: ${text}`, () => worker.seen.stderr.includes(`FAULT ${text}`));
}

/** Notices a dead worker quickly, and outlasts a busy machine. */
export const WATCHFUL = { 'steps.heartbeatTimeout': '2s', 'steps.attempts': 40 };
