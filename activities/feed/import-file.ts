import { isDeepStrictEqual } from 'node:util';
import { dayIn } from '../../domain/calendar.ts';
import { choiceNote } from '../../domain/column-choice.ts';
import { firstDifferences } from '../../domain/employees/differences.ts';
import { EMPLOYEE_FILE } from '../../domain/employees/employee-file.ts';
import type { ImportOutcome } from '../../domain/employees/import-outcome.ts';
import { rowsIn, type Counts, type FeedFile } from '../../domain/feed/file.ts';
import { OLDER_THAN_TAKEN, reasonsToHold } from '../../domain/feed/holds.ts';
import { hasEveryone } from '../../domain/feed/settings.ts';
import { plural } from '../../domain/words.ts';
import {
  judgeFeedFile,
  newestTakenFile,
  previewOf,
  replaceFilesBefore,
  takenFileWith,
  type Judgment,
} from '../../store/feed/files.ts';
import { audit, SYSTEM } from '../../store/ledger/audit.ts';
import { rememberedChoices } from '../../store/ledger/column-choices.ts';
import { noteImportAlerts } from '../../store/ledger/import-alerts.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { openDataFile } from '../../store/reader/data-file.ts';
import { countEmployees, requireBuiltInSource } from '../../store/source/employees-table.ts';
import { idCheck } from '../../store/source/id-faults.ts';
import { noteExportTime } from '../../store/source/last-import.ts';
import { mergeEmployees } from '../../store/source/merge.ts';
import { readTables } from '../../store/tables/applied.ts';
import type { ReadFile } from './read-file.ts';
import type { FeedSession } from './session.ts';

const PREVIEWED = 50;
const COLUMNS_CHANGED = 'Its columns are now chosen differently than when it was first held.';
const IDENTITY_FIELDS: readonly string[] = ['ssn', 'first_name', 'middle_name', 'last_name'];

/** Thrown to roll back the import of a file that a clerk must see first. */
class Held extends Error {
  readonly judgment: Judgment;

  constructor(judgment: Judgment) {
    super('The file is held.');
    this.judgment = judgment;
  }
}

/**
 * Gives the file to the import that a clerk uses, and returns it as imported, unchanged or held. Its
 * new state commits with its employees, so a worker that dies imports it once or not at all.
 */
export async function importFeedFile(
  session: FeedSession,
  file: FeedFile,
  { content, digest }: ReadFile,
  acceptedBy?: string,
): Promise<FeedFile> {
  const { ledger, settings, feed } = session;
  requireBuiltInSource(settings);
  const { name } = file;
  const actor = acceptedBy ?? SYSTEM;
  const reading = {
    ein: settings.employer.ein,
    today: dayIn(new Date(), settings.timeZone),
    ownHeadings: (await readTables(ledger)).ownHeadings(),
    choices: await rememberedChoices(ledger),
  };
  const opened = await openDataFile({ name, content }, EMPLOYEE_FILE, reading, idCheck);
  const howRead = choiceNote(opened.choice);
  // Accepting a file means accepting its preview, which another choice of columns makes untrue.
  const previewed = acceptedBy ? await previewOf(ledger, file) : null;
  const isOutdated = previewed !== null && !isDeepStrictEqual(previewed.columns, opened.columns);

  let taken = file;
  const beforeCommit = async (sql: Sql, outcome: ImportOutcome): Promise<void> => {
    const { added, changed, unchanged } = outcome.counts;
    const counts = { added, changed, unchanged };
    const alerts = [...keptSsnAlerts(outcome), ...(await repeatAlerts(sql, digest, changed))];
    const reasons =
      acceptedBy && !isOutdated ? [] : await whyToHold(sql, session, file, outcome, counts);
    if (isOutdated) reasons.push(COLUMNS_CHANGED);
    if (reasons.length > 0) {
      const preview = {
        changes: outcome.changes.first(PREVIEWED),
        differences: firstDifferences(outcome.differences, PREVIEWED),
        columns: opened.columns,
        ssnsAlreadyKnown: outcome.ssnsAlreadyKnown.first(PREVIEWED),
        ssnsAlreadyKnownCount: outcome.ssnsAlreadyKnown.size,
        alerts: [...opened.alerts, ...alerts],
      };
      throw new Held({
        state: 'held',
        digest,
        counts,
        reason: [...reasons, ...howRead].join(' '),
        preview,
      });
    }
    const state = added + changed > 0 ? 'imported' : 'unchanged';
    const reason = [
      ...(acceptedBy ? [`Accepted by ${acceptedBy}.`] : []),
      ...alerts,
      ...howRead,
    ].join(' ');
    taken = await judgeFeedFile(sql, file, { state, digest, counts, reason });
    if (hasEveryone(feed)) await replaceFilesBefore(sql, file);
    await noteExportTime(sql, file.datedAt);
    await noteImportAlerts(sql, actor, { fileName: name, importId: outcome.import }, alerts);
    if (acceptedBy)
      await audit(sql, { actor, event: 'feed-accepted', detail: `${name}: ${file.reason}` });
  };

  try {
    await mergeEmployees(ledger, opened, {
      actor,
      dryRun: false,
      replaceSsns: false,
      beforeCommit,
    });
    return taken;
  } catch (error) {
    if (!(error instanceof Held)) throw error;
    return judgeFeedFile(ledger, file, error.judgment);
  }
}

async function whyToHold(
  sql: Sql,
  { feed }: FeedSession,
  file: FeedFile,
  outcome: ImportOutcome,
  counts: Counts,
): Promise<string[]> {
  const last = await newestTakenFile(sql);
  const isFull = hasEveryone(feed);
  let identitiesChanged = outcome.ssnsKept.size;
  for await (const page of outcome.changes)
    identitiesChanged += page.filter(({ fields }) =>
      fields.some((field) => IDENTITY_FIELDS.includes(field)),
    ).length;
  // A file of changes has only employees who changed, so it is measured against everyone on record.
  const known = (isFull ? rowsIn(counts) : await countEmployees(sql)) - counts.added;
  return [
    ...(last && file.datedAt < last.datedAt ? [OLDER_THAN_TAKEN] : []),
    ...reasonsToHold({
      counts,
      identitiesChanged: Math.min(identitiesChanged, known),
      known,
      ssnsAlreadyKnown: outcome.ssnsAlreadyKnown.size,
      lastSize: isFull && last?.counts ? rowsIn(last.counts) : undefined,
    }),
  ];
}

/** Payroll may really have changed back, so the file is taken. But it may be an old export, sent again. */
async function repeatAlerts(sql: Sql, digest: string, changed: number): Promise<string[]> {
  const same = changed > 0 ? await takenFileWith(sql, digest) : undefined;
  if (!same || same.id === (await newestTakenFile(sql))?.id) return [];
  return [
    `The file is an exact copy of the earlier ${same.name}, and changes ${plural(changed, 'employee')} back. If it is an old export, undo this import.`,
  ];
}

/** Nobody is there to be asked, so the feed never replaces a usable SSN with an unusable one. */
function keptSsnAlerts({ ssnsKept }: ImportOutcome): string[] {
  if (ssnsKept.size === 0) return [];
  return [
    `The file has no usable SSN for ${plural(ssnsKept.size, 'employee')} with a usable one on record. The stored SSNs are kept.`,
  ];
}
