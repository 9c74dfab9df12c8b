import { CASE_FILTER_INPUTS } from '../../domain/verification/case-inputs.ts';
import type { CaseFilter } from '../../domain/verification/cases.ts';
import { answersIn } from '../actions/answers.ts';
import type { Values } from '../actions/form-values.ts';
import { echoed } from '../actions/posted.ts';

/** The filter in a page's address. */
export function filterIn(query: Values): CaseFilter {
  const { stage, outcome, idleDays, search, department } = answersIn(CASE_FILTER_INPUTS, {
    values: query,
    files: {},
  });
  return {
    stage,
    outcome,
    idleDays,
    search: search && echoed(search),
    department: department && echoed(department),
  };
}
