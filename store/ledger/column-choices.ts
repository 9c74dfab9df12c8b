// Remembered choices of columns. They are kept as entries of the audit trail, and only a sealed entry
// counts. So someone with a database account alone cannot redirect a column, and if they delete an
// entry, verifying the record shows it.
import type { AppliedChoice, ColumnChoice } from '../../domain/column-choice.ts';
import type { Sql } from '../mysql/pool.ts';
import { audit, entriesSince, SYSTEM, type AuditEntry } from './audit.ts';

const CHOSEN = 'columns-chosen';
const FORGOTTEN = 'columns-forgotten';

/** An entry's detail is a sentence, and then the choice: `[LAYOUT ssn=2,gender=- import-7]`. */
const CODED = /\[(?<layout>[\da-f]{16}) (?<pairs>[\w=,-]*)(?: (?<importId>import-\d+))?\]$/;

interface StoredChoice extends ColumnChoice {
  /** The import that saved it. Undoing that import forgets it. */
  readonly importId: string | undefined;
}

/** The latest choice for each layout. There are none on a machine that cannot check seals. */
export async function rememberedChoices(sql: Sql): Promise<ColumnChoice[]> {
  const choices = await standingChoices(sql);
  return [...new Map(choices.map((choice) => [choice.layout, choice])).values()];
}

/** Does nothing if this choice is the one that is already remembered. */
export async function rememberChoice(
  sql: Sql,
  actor: string,
  choice: AppliedChoice,
  importId?: string,
): Promise<void> {
  const earlier = (await rememberedChoices(sql)).find(({ layout }) => layout === choice.layout);
  if (pairsOf(choice) === (earlier ? pairsOf(earlier) : '')) return;
  const sentence = `For later files with the same headings: ${choice.inWords || 'the columns that the headings suggest'}.`;
  await audit(sql, { actor, event: CHOSEN, detail: `${sentence} ${coded(choice, importId)}` });
}

/** Any earlier choice for the same headings then counts again. */
export async function forgetChoiceOf(sql: Sql, importId: string): Promise<void> {
  const choice = (await standingChoices(sql)).find((each) => each.importId === importId);
  if (!choice) return;
  const sentence = `The columns that were chosen for ${importId} are forgotten, because it was undone.`;
  const detail = `${sentence} ${coded(choice, importId)}`;
  await audit(sql, { actor: SYSTEM, event: FORGOTTEN, detail });
}

/** Oldest first. */
async function standingChoices(sql: Sql): Promise<StoredChoice[]> {
  if (!sql.keyring.keys) return [];
  const chosen = (await entriesSince(sql, CHOSEN)).flatMap(choiceIn);
  if (chosen.length === 0) return [];
  const forgotten = (await entriesSince(sql, FORGOTTEN)).flatMap(choiceIn);
  return chosen.filter(({ importId }) => !forgotten.some((each) => each.importId === importId));
}

function choiceIn({ proof, detail, actor }: AuditEntry): StoredChoice[] {
  const { layout, pairs = '', importId } = CODED.exec(detail)?.groups ?? {};
  if (proof !== 'sealed' || !layout) return [];
  const entries = [...pairs.matchAll(/(\w+)=(\d+|-)/g)].map(([, field, number]) => [
    field,
    number === '-' ? null : Number(number) - 1,
  ]);
  return [{ layout, indexes: Object.fromEntries(entries), importId, savedBy: actor }];
}

function coded(choice: ColumnChoice, importId: string | undefined): string {
  return `[${choice.layout} ${pairsOf(choice)}${importId ? ` ${importId}` : ''}]`;
}

function pairsOf({ indexes }: ColumnChoice): string {
  return Object.entries(indexes)
    .map(([field, index]) => `${field}=${index === null ? '-' : index + 1}`)
    .join(',');
}
