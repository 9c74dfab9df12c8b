import type { DescribedFile } from '../../documents/file-description.ts';
import { dayIn, localTimeZone } from '../../domain/calendar.ts';
import { toEmployee, type Employee } from '../../domain/employees/employee.ts';
import { EMPLOYEE_FILE } from '../../domain/employees/employee-file.ts';
import { distinctEmployees } from '../../domain/employees/repeated-rows.ts';
import { pagesOf } from '../../domain/long-list.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { RecordRules } from '../../domain/verification/records.ts';
import type { Reviewable } from '../../domain/verification/review.ts';
import {
  Selection,
  withSharedSsn,
  type SelectedPage,
} from '../../domain/verification/selection.ts';
import { openDataFile, type DataFile, type ReadOptions } from '../../store/reader/data-file.ts';

const PAGE_SIZE = 2000;

/** Shows what a first run would do with a file. It needs no servers and no settings. */
export async function previewFile(
  path: string,
  options: Omit<ReadOptions, 'today'>,
  settings?: Settings,
): Promise<{ file: DescribedFile; batch: Reviewable }> {
  const today = dayIn(new Date(), settings?.timeZone ?? localTimeZone());
  const file = await openDataFile(path, EMPLOYEE_FILE, {
    ...options,
    today,
    ein: settings?.employer.ein,
  });
  return {
    file,
    batch: await previewOf(file, { today, includeGender: settings?.file.includeGender ?? true }),
  };
}

/**
 * So that millions of employees fit in memory, each is kept as one packed string, and the edits are
 * worked out again for each list.
 */
async function previewOf(
  file: DataFile<typeof EMPLOYEE_FILE>,
  rules: RecordRules,
): Promise<Reviewable> {
  const packed: string[] = [];
  for await (const rows of file.rows()) {
    for (const { values } of rows) packed.push(pack(toEmployee(values)));
  }
  packed.sort();

  const newSelection = (): Selection => new Selection({ ...rules, everyone: true });
  function* pages(selection: Selection): Generator<SelectedPage> {
    for (let start = 0; start < packed.length;) {
      const page = packed.slice(start, (start += PAGE_SIZE)).map(unpack);
      for (; start < packed.length && packed[start]?.startsWith(`${page.at(-1)?.id}\0`); start++)
        page.push(unpack(packed[start] ?? ''));
      yield selection.take(distinctEmployees(page), () => 'new');
    }
  }

  const counted = newSelection();
  const held: SelectedPage['held'][] = [];
  for (const page of pages(counted)) held.push(page.held);
  const shared = new Map([...counted.sharedSsns()].flat());
  return {
    ...counted.totals,
    records: pagesOf(async function* () {
      for (const { written } of pages(newSelection()))
        yield written.map(({ review }) => withSharedSsn(review, shared));
    }),
    held: pagesOf(async function* () {
      yield* held;
    }),
  };
}

// NUL can separate the fields because the file reader refuses it. It also sorts before every other
// character, so an ID sorts before a longer ID that starts with it.
function pack({ id, ssn, first, middle, last, birthDate, gender }: Employee): string {
  return [id, ssn, first, middle, last, birthDate, gender].join('\0');
}

function unpack(employee: string): Employee {
  const [id = '', ssn = '', first = '', middle = '', last = '', birthDate = '', gender = ''] =
    employee.split('\0');
  return { id, ssn, first, middle, last, birthDate, gender };
}
