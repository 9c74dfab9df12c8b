import { ADDRESS_CHANGE, type Handled } from '../../domain/employees/self-service.ts';
import { BYTE_ORDER_MARK } from '../../domain/spreadsheet-text.ts';
import { onTerminal } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { alert, heading, paragraph, table, type Block, type Cell } from '../blocks.ts';
import { asCsv } from '../render/as-csv.ts';

const LISTED = 20;

export interface TransactionReport {
  readonly title: string;
  readonly fileName: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

type Counts = Record<'read' | 'applied' | 'unchanged' | 'rejected', number>;

export function transactionsVerdict(
  handled: readonly Handled[],
  { dryRun }: { dryRun: boolean },
): string {
  const { read, applied, unchanged, rejected } = countsOf(handled);
  const will = dryRun ? ' will be' : '';
  return `Of ${plural(read, 'transaction')}: ${formatCount(applied)}${will} applied, ${formatCount(rejected)}${will} rejected, ${formatCount(unchanged)} already applied.`;
}

export function transactionReportCsv({ head, rows }: TransactionReport): string {
  return BYTE_ORDER_MARK + asCsv([head, ...rows]);
}

export function transactionBlocks(handled: readonly Handled[], all: boolean): Block[] {
  const ignoredRows = handled.filter(({ ignored }) => ignored.length > 0).map(({ row }) => row);
  const ignored = `An address change also gave another name or SSN, which was not taken: row ${ignoredRows.slice(0, LISTED).join(', ')}.`;
  return [
    ...transactionReports(handled).flatMap((report) => reportBlocks(report, all)),
    ...(ignoredRows.length > 0 ? [alert(ignored)] : []),
  ];
}

export function transactionsJson(handled: readonly Handled[]): object {
  const lead = ({ row, employeeId, type, entryDate }: Handled): object => ({
    row,
    employeeId,
    type,
    entryDate,
  });
  const [addresses, others] = byType(handled);
  return {
    totals: {
      ...countsOf(handled),
      byType: { [ADDRESS_CHANGE]: countsOf(addresses), other: countsOf(others) },
    },
    rejected: handled.flatMap((each) =>
      each.rejection ? [{ ...lead(each), ...each.rejection }] : [],
    ),
    changes: handled.flatMap((each) =>
      each.changes.map((change) => ({ ...lead(each), ...change })),
    ),
    ignored: handled.flatMap((each) => each.ignored.map((field) => ({ ...lead(each), field }))),
  };
}

export function transactionReports(handled: readonly Handled[]): TransactionReport[] {
  const lead = ({ row, employeeId, type, entryDate }: Handled): Cell[] => [
    row,
    employeeId,
    type,
    entryDate,
  ];
  const leadHead = ['Row', 'Employee', 'Type', 'Entry date'];
  const columns = [...byType(handled), handled].map(countsOf);
  const labels = {
    read: 'Read',
    applied: 'Applied',
    unchanged: 'Already applied',
    rejected: 'Rejected',
  } as const;
  return [
    {
      title: 'Rejected transactions',
      fileName: 'rejected-transactions',
      head: [...leadHead, 'Message', 'Severity', 'Why'],
      rows: handled.flatMap((each) =>
        each.rejection
          ? [
              [
                ...lead(each),
                each.rejection.messageNumber ?? '',
                each.rejection.severity,
                each.rejection.message,
              ],
            ]
          : [],
      ),
    },
    {
      title: 'Control totals',
      fileName: 'control-totals',
      head: ['Transactions', `Address (${ADDRESS_CHANGE})`, 'Other types', 'Total'],
      rows: (Object.keys(labels) as (keyof Counts)[]).map((name) => [
        labels[name],
        ...columns.map((counts) => counts[name]),
      ]),
    },
    {
      title: 'Audit register',
      fileName: 'audit-register',
      head: [...leadHead, 'Field', 'From', 'To'],
      rows: handled.flatMap((each) =>
        each.changes.map(({ field, from, to }) => [...lead(each), field, from ?? '', to ?? '']),
      ),
    },
  ];
}

function reportBlocks({ title, head, rows }: TransactionReport, all: boolean): Block[] {
  const shown = all ? rows : rows.slice(0, LISTED);
  const more =
    rows.length > shown.length
      ? [
          paragraph([
            `  ... and ${formatCount(rows.length - shown.length)} more. `,
            onTerminal(
              '--out FOLDER keeps them all.',
              'The report that you download has them all.',
            ),
          ]),
        ]
      : [];
  return [heading(title), rows.length > 0 ? table(head, shown) : paragraph('  None.'), ...more];
}

function byType(handled: readonly Handled[]): [addresses: Handled[], others: Handled[]] {
  return [
    handled.filter(({ type }) => type === ADDRESS_CHANGE),
    handled.filter(({ type }) => type !== ADDRESS_CHANGE),
  ];
}

function countsOf(handled: readonly Handled[]): Counts {
  const rejected = handled.filter(({ rejection }) => rejection).length;
  const applied = handled.filter(({ changes }) => changes.length > 0).length;
  return {
    read: handled.length,
    applied,
    unchanged: handled.length - applied - rejected,
    rejected,
  };
}
