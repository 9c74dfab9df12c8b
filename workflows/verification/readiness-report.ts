import type { CountedStandings, Standings } from '../../domain/verification/standing.ts';
import type { LatestW2Check } from '../../domain/w2/findings.ts';
import { onRequest } from '../activities.ts';
import type { Answered } from '../definitions.ts';
import { orFailure } from '../failures.ts';

export type FullReadiness = CountedStandings & { readonly w2Check: LatestW2Check | null };

/**
 * Counts the employees by their verification status. It is a workflow so that the person who asks
 * needs neither the data key nor the payroll source. By default the result holds only counts that
 * add up to all employees, and `inFull` adds the other figures.
 */
export async function readinessReport({ inFull = false } = {}): Promise<
  Answered<Standings | FullReadiness>
> {
  return orFailure(async () => {
    const { documented, documentedUnproven, payrollAge, feedAlerts, ...standings } =
      await onRequest('Compare the employees with what SSA answered').countStandings();
    if (!inFull) return standings;
    return {
      ...standings,
      documented,
      documentedUnproven,
      payrollAge,
      feedAlerts,
      w2Check: await onRequest('Find the latest W-2 check').latestW2Check(),
    };
  });
}
