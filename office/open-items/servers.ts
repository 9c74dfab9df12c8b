import { setTimeout as sleep } from 'node:timers/promises';
import { CHECK_SETUP, opsCommand } from '../../domain/actions.ts';
import type { OpenItem } from '../../domain/open-items.ts';
import { Problem } from '../../domain/problem.ts';
import { isReadOnly } from '../../store/ledger/workers.ts';
import { reachMailServer } from '../../store/mail/reach-server.ts';
import { withSource } from '../../store/source/payroll-source.ts';
import { awaitsFirstWorker } from '../setup/first-start.ts';
import { hasWorker } from '../waiting.ts';
import type { ListPart, Look } from './part.ts';

// Less than the list's own patience, so that a server that hangs is named as down.
const ANSWER_WITHIN_MS = 4000;

/** The sentences name no host or account, because `/readyz` shows them to anyone. */
const SERVERS = {
  ledger: { name: "The ledger's database", consequence: 'No run can move.' },
  temporal: { name: 'Temporal', consequence: 'No run can start or move.' },
  source: { name: "Payroll's database", consequence: 'No employees can be selected.' },
  mail: { name: 'The mail server', consequence: 'Nobody gets an email.' },
};

export function serverDown(server: keyof typeof SERVERS, since: Date): OpenItem {
  const { name, consequence } = SERVERS[server];
  return {
    code: 'server-down',
    subject: server,
    role: 'operator',
    severity: 'failure',
    title: `${name} cannot be used`,
    detail: consequence,
    since,
    action: CHECK_SETUP,
  };
}

function probing(server: keyof typeof SERVERS, probe: (look: Look) => Promise<unknown>): ListPart {
  return {
    subject: SERVERS[server].name,
    async items(look) {
      const isUp = await Promise.race([
        probe(look).then(
          () => true,
          () => false,
        ),
        sleep(ANSWER_WITHIN_MS, false, { ref: false }),
      ]);
      return isUp ? [] : [serverDown(server, look.now)];
    },
  };
}

export const SERVER_PARTS: readonly ListPart[] = [
  probing('ledger', async ({ ledger }) => {
    if (await isReadOnly(ledger)) throw new Problem('The ledger is read-only.');
  }),
  probing('temporal', async (look) => (await look.temporal()).namespaceId()),
  // Another machine has neither the worker's account on the source nor its mail settings.
  probing('source', async ({ settings, lacks }) => {
    if (settings.source.url !== undefined && !lacks['workers-home'])
      await withSource(settings, async () => undefined);
  }),
  probing('mail', async ({ settings, lacks }) => {
    if (!lacks['workers-home'])
      await reachMailServer(settings.mail, AbortSignal.timeout(ANSWER_WITHIN_MS));
  }),
];

export const WORKER_PART: ListPart = {
  subject: 'the worker',
  async items(look) {
    if (await hasWorker(look)) return [];
    const isFirstStart = await awaitsFirstWorker(look.home, look.ledger);
    return [
      {
        code: 'worker-down',
        role: 'operator',
        severity: isFirstStart ? 'task' : 'failure',
        title: isFirstStart ? 'Start the worker' : 'No worker is running',
        detail: 'No run can start or move, and nobody gets an email.',
        since: look.now,
        action: opsCommand('worker'),
      },
    ];
  },
};
