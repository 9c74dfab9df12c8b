import { isHold } from '../../domain/verification/case-causes.ts';
import { hasSharedId } from '../../domain/verification/selection.ts';
import {
  standingOf,
  STANDINGS,
  type CountedStandings,
  type Standings,
} from '../../domain/verification/standing.ts';
import { feedAlerts } from '../../store/feed/alerts.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { readPayrollAge } from '../../store/source/last-import.ts';
import { openCasesByEmployee } from '../../store/verification/cases.ts';
import { casesClosedByHand } from '../../store/verification/closed-cases.ts';
import { openStandings } from '../../store/verification/history.ts';
import { readSource } from '../read-source.ts';
import type { Services } from '../services.ts';

/** Compares today's employees with what was sent and answered. */
export async function countStandings({ settings, ledger }: Services): Promise<CountedStandings> {
  const payrollAge = await readPayrollAge(ledger, settings);
  const alerts = await feedAlerts(ledger);
  const closedByHand = await casesClosedByHand(ledger);
  const open = await openCasesByEmployee(ledger);
  let documented = 0;
  let documentedUnproven = 0;
  const counts = Object.fromEntries(
    Object.keys(STANDINGS).map((standing) => [standing, 0]),
  ) as Standings;
  const lastSent = await openStandings(ledger, (await openDataKey(ledger, settings)).chunkKey);
  await readSource(settings, async (source) => {
    for await (const page of source.employees()) {
      const history = await lastSent(page.map(({ id }) => id));
      page.forEach((employee, index) => {
        const closed = closedByHand.get(employee.id);
        const known = open.get(employee.id)?.outcome ?? closed?.outcome;
        const byHistory = standingOf(employee, history[index], hasSharedId(page, index));
        // When a data key is lost, the history of what was sent is lost with it. The case is then
        // the only trace of SSA's answer.
        const isRemembered =
          byHistory === 'never-sent' && !history[index] && known && !isHold(known);
        const standing = isRemembered ? 'mismatched' : byHistory;
        counts[standing]++;
        if (!closed?.isDocumented || standing !== (isHold(closed.outcome) ? 'held' : 'mismatched'))
          return;
        documented++;
        if (closed.isUnproven) documentedUnproven++;
      });
    }
  });
  return { ...counts, documented, documentedUnproven, payrollAge, feedAlerts: alerts };
}
