import { isCalendarDate } from '../dates.ts';
import { UsageProblem } from '../problem.ts';
import type { Settings } from '../settings/settings.ts';
import { mention, say } from '../wording.ts';
import { ZERO_SSN_INPUTS } from './inputs.ts';

export interface PayRun {
  readonly cycle: string;
  readonly periodEnd: string;
  /** If absent, each batch's effective entry date is used. */
  readonly checkDate?: string;
}

export function checkPayRun({ cycle, periodEnd, checkDate }: PayRun): void {
  if (!/^[A-Z]{2}$/.test(cycle ?? ''))
    throw new UsageProblem(`"${cycle}" is not a pay cycle.`, {
      next: say`Give ${mention(ZERO_SSN_INPUTS.cycle)} two letters, such as MO or BW.`,
    });
  for (const [input, date] of [
    [ZERO_SSN_INPUTS.periodEnd, periodEnd],
    [ZERO_SSN_INPUTS.checkDate, checkDate ?? periodEnd],
  ] as const) {
    if (!isCalendarDate(date))
      throw new UsageProblem(`"${date}" is not a date.`, {
        next: say`Give ${mention(input)} a date such as 11/30/2026.`,
      });
  }
}

export function reportFileName(
  { fileName, campusId, locationCode }: Settings['zeroSsn'],
  { cycle, periodEnd }: PayRun,
): string {
  const compact = periodEnd.replaceAll('-', '');
  return fileName
    .replaceAll('<campus ID>', campusId)
    .replaceAll('<location code>', locationCode)
    .replaceAll('<pay cycle>', cycle)
    .replaceAll('<mmddy>', compact.slice(4) + compact.slice(3, 4))
    .replaceAll('<yyyymmdd>', compact);
}
