import { type Block, command, facts, paragraph } from '../../documents/blocks.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import type { Sandbox } from '../../sandbox/sandbox.ts';

export interface Played {
  readonly home: string;
  readonly sandbox: Sandbox;
  readonly runs: readonly RunStatus[];
}

// In a clone, `ssnv` may not be on the PATH yet.
const isInClone = (): boolean => process.env.npm_lifecycle_event === 'start';
const demo = (): string => (isInClone() ? 'npm start --' : 'ssnv demo');

const NEXT = paragraph('=== What to try next ===');

function whatWasMade({ sandbox, runs }: Played): Block[] {
  const files = runs.flatMap(({ files: own }) =>
    own.map(({ path }) => ['File for SSA', path] as const),
  );
  return [
    paragraph('\n=== What was made ==='),
    facts([...files, ['Archive', sandbox.archive], ['Emails', sandbox.mailbox]]),
  ];
}

type Tip = readonly [typed: string, does: string];

function tips(...rows: readonly Tip[]): Block {
  const first = rows.findIndex(([typed]) => typed.startsWith('ssnv'));
  return facts(
    isInClone()
      ? rows.toSpliced(first, 0, ['npm link', 'puts the command ssnv on your PATH'])
      : rows,
  );
}

function tipsAfterSample(): Tip[] {
  return [
    [`${demo()} FILE`, 'a first month for your own CSV or .xlsx file'],
    ['ssnv up', 'a sandbox that lasts, with its desk in a browser'],
  ];
}

export function afterShortStory({ home, runs }: Played): Block[] {
  const hasFiles = runs.some(({ files }) => files.length > 0);
  return [
    paragraph(
      `\nThe ${hasFiles ? 'files and emails' : 'emails'} are in ${home}\nWhat to try next:`,
    ),
    tips(
      [`${demo()} --full`, 'each screen, a letter, the report and the W-2 check'],
      ...tipsAfterSample(),
    ),
  ];
}

export function afterFullStory(played: Played): Block[] {
  return [
    ...whatWasMade(played),
    paragraph(
      `The letter and the report are in ${played.home}\nThe servers are stopped, and their data is deleted.`,
    ),
    NEXT,
    tips(...tipsAfterSample(), ['ssnv --help', 'every command, and the other jobs']),
  ];
}

export function afterOwnFile(played: Played, file: string): Block[] {
  return [
    ...whatWasMade(played),
    paragraph(`The file holds real SSNs: when you are done, delete ${played.home}`),
    NEXT,
    paragraph(
      'The demo keeps no history, so `ssnv submitted` and `ssnv results import` cannot follow this file. For one that you can upload and follow up, in a browser too, add --keep:',
    ),
    command(
      `${demo()} ${/^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`} --keep`,
    ),
  ];
}

export function afterKeeping(played: Played): Block[] {
  const written = played.runs.find(({ files }) => files.length > 0);
  const followUp: Tip[] = written
    ? [
        [`ssnv submitted ${written.id} --confirmation NUMBER`, 'once you have uploaded it'],
        ['ssnv results import FILE', "reads SSA's answer"],
      ]
    : [];
  return [
    ...whatWasMade(played),
    paragraph(
      `The sandbox is running, and keeps its data, which holds real SSNs. From any other folder, set SSNV_HOME=${played.home}`,
    ),
    NEXT,
    tips(
      ...followUp,
      ['ssnv desk link --as clerk', 'the same in a browser'],
      ['ssnv down', 'stops it; ssnv up goes on'],
    ),
  ];
}
