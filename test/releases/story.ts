// What a release's fixture holds besides the story that other tests share.
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import * as workflows from '../../workflows/index.ts';
import { csvOf, person } from '../support/people.ts';
import { secondHome } from '../support/second-home.ts';
import { until } from '../support/until.ts';
import { historiesOf } from '../support/whole-story.ts';

/** Leaves a file that was imported and undone, one that was skipped, and one that is held. */
export async function playFeed(office) {
  mkdirSync(office.path('incoming'));
  await office.set({ feed: { folder: 'incoming', every: '3000d', settleFor: '1ms' } });
  for (const [index, name] of ['undone.csv', 'skipped.csv', 'held.csv'].entries()) {
    // Each is older than the one before, which is a reason to hold it.
    const madeAt = new Date(Date.now() - 1000 - index * 3_600_000);
    const path = office.path('incoming', name);
    writeFileSync(path, csvOf([person(2, { last_name: 'Wrong' }), person(6 + index)]));
    utimesSync(path, madeAt, madeAt);
    await office.json('feed run');
    if (name === 'skipped.csv') await office.json(`feed skip ${name}`);
  }

  // Without the data key, these commands go through workflows.
  const laptop = await secondHome(office);
  await laptop.json('employees undo --yes');
  await laptop.json('today');
  await laptop.cli(['results', 'import', office.path('results.out')]);
}

/** Leaves a schedule for changes that was lost and restored, and a paused one for the full export. */
export async function playSchedules(office) {
  await office.json('start changes --wait');
  const { id } = await office.json('schedule set changes --every 2weeks --day friday');
  await office.json('schedule set full --every quarter');
  await office.json('schedule pause full');
  await office.temporal.client.schedule.getHandle(id).delete();
  await office.email(/schedule was lost/);
}

/** Runs the routines that are not due yet, and fails if any workflow would still have no history. */
export async function playRoutines(office) {
  for (const type of ['caseReminder', 'recordCheck', 'recordWatch', 'feedUpkeep'])
    await office.temporal.client.workflow.execute(type, {
      workflowId: `${type}-by-hand`,
      taskQueue: office.name,
    });
  await until('a history of every workflow', async () => {
    const played = (await historiesOf(office)).map(({ type }) => type);
    const missing = Object.keys(workflows).filter((type) => !played.includes(type));
    if (missing.length > 0) throw new Error(`The story does not run ${missing.join(', ')}.`);
    return true;
  });
}
