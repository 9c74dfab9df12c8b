import { inOrderOfUrgency, type OpenItem } from '../../domain/open-items.ts';
import { Problem } from '../../domain/problem.ts';
import { MysqlProblem } from '../../store/mysql/errors.ts';
import type { ActionContext } from '../context.ts';
import { HomeConnections } from '../home-connections.ts';
import { requestFromWorker } from '../worker-request.ts';
import { incompleteItems, itemsOf, openItems } from './list.ts';
import { serverDown } from './servers.ts';
import { CLOCK_PART } from './setup.ts';

/** The list as a command on any machine gets it, even one that cannot reach the ledger. */
export async function openItemsFrom(
  home: HomeConnections,
  connect: () => Promise<ActionContext>,
): Promise<{ items: OpenItem[]; timeZone: string }> {
  let context: ActionContext;
  try {
    context = await connect();
  } catch (error) {
    if (!(error instanceof MysqlProblem)) throw error;
    const now = new Date();
    const unknown = { subject: 'anything in the ledger', problem: error };
    const items = [serverDown('ledger', now), ...incompleteItems([unknown], now)];
    return { items, timeZone: home.settings.timeZone };
  }
  // Without the worker's answer, another machine works out what it can, and says what is missing.
  const items = context.lacks['workers-home']
    ? await workersItems(context).catch(() => openItems(withoutWorker(context)))
    : await openItems(context);
  return { items, timeZone: context.settings.timeZone };
}

/** What this machine lacks is worded as the refusal of a command, which would confuse in the list. */
function withoutWorker(context: ActionContext): ActionContext {
  const unanswered = new Problem('Only the worker can check those, and it did not answer.');
  const lacks = Object.entries(context.lacks).map(([need, lack]) => [need, lack && unanswered]);
  return { ...context, lacks: Object.fromEntries(lacks) };
}

/** Another machine cannot see the worker's folders and settings, and its account may not read every table. */
async function workersItems(context: ActionContext): Promise<OpenItem[]> {
  const request = { workflowType: 'openItemList', title: 'List of what needs doing' } as const;
  const items = await requestFromWorker<OpenItem[]>(context, request, []);
  return inOrderOfUrgency([
    // Temporal carries a date as text.
    ...items.map((item) => ({ ...item, since: new Date(item.since) })),
    ...(await itemsOf(context, [CLOCK_PART])),
  ]);
}
