import { CAUSES } from '../../domain/verification/case-causes.ts';
import type { Closing } from '../../domain/verification/cases.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { alert, paragraph, table, when, type Block } from '../blocks.ts';
import { countByStage } from './case-lists.ts';

const MOST_NAMES = 50;

/** Who is affected, with those who have had no attempt first. */
export function closingWarning({ cases, untried }: Closing): Block[] {
  const hasNone = new Set(untried);
  const named = [...untried, ...cases.filter((each) => !hasNone.has(each))].slice(0, MOST_NAMES);
  const unnamed = cases.length - named.length;
  return [
    paragraph(`This closes ${countByStage(cases)}`),
    table(
      ['Employee', 'Name', 'Cause', 'Letter or note'],
      named.map((each) => [
        each.employeeId,
        each.name,
        CAUSES[each.outcome].label,
        hasNone.has(each) ? 'None' : 'Yes',
      ]),
    ),
    ...when(unnamed, paragraph(`And ${formatCount(unnamed)} more.`)),
    ...when(
      untried.length,
      alert(
        `${plural(untried.length, 'case has', 'cases have')} had no letter or note, and will not count as documented. The record of each attempt is the employer's defense against IRS penalties.`,
      ),
    ),
  ];
}

/** What a closing means for the report. */
export function closingOutcome({ cases, untried }: Closing): string {
  return untried.length === 0
    ? `${cases.length === 1 ? 'It now counts' : 'They now count'} as documented, though not as verified.`
    : `${plural(untried.length, 'case has', 'cases have')} had no letter or note, and will not count as documented until you add a note of what was tried.`;
}
