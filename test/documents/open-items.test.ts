import { expect, test } from 'vitest';
import { openItemBlocks } from '../../documents/open-items.ts';

const item = (run, role) => ({
  code: 'files-to-collect',
  role,
  severity: 'task',
  title: 'Collect the files',
  detail: 'Nobody has taken them.',
  since: new Date(),
  run,
  action: { do: 'see-run', run },
});

test('an item is listed once for all its roles, and once for each run that it is about', () => {
  const items = [item('a', 'clerk'), item('a', 'operator'), item('b', 'clerk')];
  expect(openItemBlocks(items, 'UTC').map(({ text }) => text)).toEqual([
    expect.stringContaining('(clerk or operator,'),
    'ssnv status a',
    expect.stringContaining('(clerk,'),
    'ssnv status b',
  ]);
});
