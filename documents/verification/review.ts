import { jobOf } from '../../domain/jobs.ts';
import { summaryOf, type Run } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { isRoutineEdit } from '../../domain/verification/names/name-edits.ts';
import type { NameField } from '../../domain/verification/names/name-words.ts';
import { SELECTION_REASONS, type SelectionReason } from '../../domain/verification/reasons.ts';
import { fullName, type HeldRecord, type ReviewRecord } from '../../domain/verification/records.ts';
import type { Reviewable } from '../../domain/verification/review.ts';
import type { VerificationSummary } from '../../domain/verification/totals.ts';
import { onTerminal } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import {
  alert,
  facts,
  heading,
  lead,
  paragraph,
  table,
  when,
  type Block,
  type Cell,
} from '../blocks.ts';
import { describeFile, fileAlerts, type DescribedFile } from '../file-description.ts';
import type { Report } from '../report.ts';
import { reviewRows, warningTexts } from './review-rows.ts';
import { controlTotals, countsByReason, heldTable, leftOutBlocks, payrollFact } from './totals.ts';

const LISTED = 25;

interface RecordList {
  readonly title: string;
  readonly head: readonly string[];
  readonly rowsOf: (record: ReviewRecord) => Cell[][];
}

const WARNED: RecordList = {
  title: 'Sent with a warning',
  head: ['Employee', 'Name', 'Warning'],
  rowsOf: (record) =>
    warningTexts(record).map((text) => [record.employeeId, fullName(record.stored), text]),
};

const CHANGED: RecordList = {
  title: 'Changed',
  head: ['Employee', 'Was', 'Now', 'What changed'],
  rowsOf({ employeeId, reason, stored, was }) {
    if (reason !== 'name-changed' && reason !== 'ssn-changed') return [];
    const what =
      reason === 'ssn-changed' && was ? 'SSN and name changed' : SELECTION_REASONS[reason];
    return [[employeeId, was ? fullName(was) : '', fullName(stored), what]];
  },
};

const REWORDED: RecordList = {
  title: 'Sent without a title, suffix or nickname, or with a stand-in',
  head: ['Employee', 'Stored', 'Sent'],
  rowsOf(record) {
    const isRoutine = (field: NameField): boolean =>
      isRoutineEdit(field, record.stored[field], record[field]);
    const isNotable = record.edited && !(['last', 'first', 'middle'] as const).every(isRoutine);
    return isNotable ? [[record.employeeId, fullName(record.stored), fullName(record)]] : [];
  },
};

function selectedAs(reason: SelectionReason, title: string): RecordList {
  const rowsOf = (record: ReviewRecord): Cell[][] =>
    record.reason === reason ? [[record.employeeId, fullName(record.stored)]] : [];
  return { title, head: ['Employee', 'Name'], rowsOf };
}

const RUN_LISTS = [
  WARNED,
  CHANGED,
  selectedAs('recheck', 'To be checked again'),
  selectedAs('new', 'New'),
  REWORDED,
];

export function runReview(run: Run, batch: Reviewable, { timeZone, employer }: Settings): Report {
  const { alerts, digest, payrollAge } = summaryOf<VerificationSummary>(run);
  return {
    title: `Review of ${jobOf(run).describe(run, timeZone)}`,
    sender: employer.name,
    blocks: async (all) => [
      ...alerts.map(alert),
      lead(
        `${run.id} has ${plural(batch.counts.written, 'employee')} in its file, and holds back ${formatCount(batch.counts.held)}.`,
      ),
      ...when(payrollAge !== undefined, facts([payrollFact(payrollAge)])),
      ...leftOutBlocks(summaryOf(run)),
      ...controlTotals(batch),
      ...countsByReason(batch),
      ...(run.purgedAt
        ? [paragraph('Its lists were purged.')]
        : await listBlocks(batch, RUN_LISTS, all)),
      heading('This run'),
      facts([
        ['State', run.state],
        ['Started by', run.startedBy ?? 'the schedule'],
        ['Digest', digest],
      ]),
    ],
    rows: () => reviewRows(batch),
  };
}

export function filePreview(file: DescribedFile, batch: Reviewable): Report {
  return {
    title: `Preview of ${file.path}`,
    blocks: async (all) => [
      ...fileAlerts(file),
      ...describeFile(file),
      ...controlTotals(batch),
      ...countsByReason(batch),
      ...(await listBlocks(batch, [WARNED, REWORDED], all)),
    ],
    rows: () => reviewRows(batch),
  };
}

async function listBlocks(
  { counts, records, held }: Reviewable,
  wanted: readonly RecordList[],
  all: boolean,
): Promise<Block[]> {
  const limit = all ? Infinity : LISTED;
  const firstHeld: HeldRecord[] = [];
  for await (const page of held) if (firstHeld.push(...page) >= limit) break;

  const lists = wanted.map((list) => ({ list, rows: [] as Cell[][], total: 0 }));
  for await (const page of records) {
    for (const found of lists) {
      const rows = page.flatMap(found.list.rowsOf);
      found.total += rows.length;
      found.rows.push(...rows.slice(0, limit - found.rows.length));
    }
  }

  const section = (title: string, total: number, listing: Block): readonly Block[] =>
    when(
      total,
      heading(`${title} (${formatCount(total)})`),
      listing,
      ...when(
        total > limit,
        paragraph([
          `  ... and ${formatCount(total - limit)} more.`,
          onTerminal(' --all lists them.'),
        ]),
      ),
    );
  const routine = counts.edited - (lists.find(({ list }) => list === REWORDED)?.total ?? 0);
  return [
    ...section('Held, and left out of the file', counts.held, heldTable(firstHeld.slice(0, limit))),
    ...lists.flatMap(({ list, rows, total }) => section(list.title, total, table(list.head, rows))),
    ...when(
      routine,
      paragraph(
        `${plural(routine, 'name')} had only routine edits: punctuation or accents dropped, or cut to SSA's length. The CSV has each one.`,
      ),
    ),
  ];
}
