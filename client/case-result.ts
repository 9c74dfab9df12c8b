import { paragraph } from '../documents/blocks.ts';
import { caseHistoryJson } from '../documents/verification/case-json.ts';
import { caseBlocks } from '../documents/verification/cases.ts';
import { UsageProblem } from '../domain/problem.ts';
import type { CaseFilter } from '../domain/verification/cases.ts';
import { plural } from '../domain/words.ts';
import type { ActionContext } from '../office/context.ts';
import { bringCasesUpToDate, caseHistory, type CaseChoice } from '../office/verification/cases.ts';
import type { CommonOptions, Result } from './terminal/result.ts';

export interface CaseOptions extends CommonOptions, CaseFilter {}

export function filterIn({
  stage,
  outcome,
  idleDays,
  search,
  department,
}: CaseOptions): CaseFilter {
  return { stage, outcome, idleDays, search, department };
}

/**
 * Reads which cases a command is to change. With no IDs and no filter it refuses, rather than
 * acting on all of them.
 */
export async function choiceIn(
  context: ActionContext,
  ids: readonly string[],
  options: CaseOptions,
): Promise<CaseChoice> {
  const filter = filterIn(options);
  const isFiltered = Object.values(filter).some((value) => value !== undefined);
  if (ids.length === 0 && !isFiltered)
    throw new UsageProblem('Which cases?', {
      next: 'Give employee IDs, or a filter such as --stage letter-printed.',
    });
  if (isFiltered) await bringCasesUpToDate(context);
  return { ...filter, ids };
}

/**
 * The result of acting on cases. Its JSON is an object if the user gave exactly one ID, and an
 * array otherwise.
 */
export async function actedResult(
  context: ActionContext,
  choice: CaseChoice,
  ids: readonly string[],
  lead: string,
): Promise<Result> {
  if (choice.ids?.length === 1) {
    const record = await caseHistory(context, ids[0] ?? '');
    return {
      json: caseHistoryJson(record),
      text: caseBlocks(record, context.settings.timeZone, { lead }),
    };
  }
  const records = await Promise.all(ids.map((id) => caseHistory(context, id)));
  return {
    json: records.map(caseHistoryJson),
    text: [paragraph(lead), paragraph(`${plural(ids.length, 'case')}: ${ids.join(', ')}`)],
  };
}
