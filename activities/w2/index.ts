import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Employee } from '../../domain/employees/employee.ts';
import type { LatestW2Check } from '../../domain/w2/findings.ts';
import { type Identified, type Identity, IdentityCheck } from '../../domain/w2/identities.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { leaveReply } from '../../store/ledger/handovers.ts';
import { packInput } from '../../store/ledger/inputs.ts';
import { everySending } from '../../store/verification/history.ts';
import { latestCheck } from '../../store/w2/latest-check.ts';
import { workflowId } from '../boundary.ts';
import { readSource } from '../read-source.ts';
import type { Services } from '../services.ts';
import { takeInput } from '../take-input.ts';

/**
 * The question and the answer both hold names, so both travel through the ledger. Only the answer's
 * hash is returned to Temporal.
 */
async function identifyW2s(services: Services, input: string): Promise<string> {
  const { settings, ledger } = services;
  const question = await takeInput<{ replyTo: string }, Identity>(services, input);
  async function eachPageAsked(see: (page: Identity[]) => void): Promise<void> {
    for await (const page of question.pages()) {
      see(page);
      // Unpacking a small page never yields to the event loop, so without this the worker could not
      // send heartbeats.
      await nextTurn();
    }
  }
  const pageSizes: number[] = [];
  await eachPageAsked((page) => pageSizes.push(page.length));
  const check = new IdentityCheck(pageSizes.reduce((sum, size) => sum + size, 0));
  await eachPageAsked((page) => page.forEach((identity) => check.add(identity)));

  const { chunkKey } = await openDataKey(ledger, settings);
  const eachEmployee = (see: (employee: Employee) => void): Promise<void> =>
    readSource(settings, async (source) => {
      for await (const page of source.employees()) page.forEach(see);
    });
  await eachEmployee((employee) => check.seeEmployee(employee));
  for await (const page of everySending(ledger, chunkKey))
    for (const sending of page) check.seeSending(sending);
  const holders = check.formerHolders();
  const ssnsNow = new Map<string, string>();
  if (holders.size > 0)
    await eachEmployee(({ id, ssn }) => holders.has(id) && ssnsNow.set(id, ssn));
  check.seeSsnsNow(ssnsNow);

  function* answers(): Generator<Identified[]> {
    let start = 0;
    for (const size of pageSizes) {
      yield check.answers(start, size);
      start += size;
    }
  }
  const { content, hash } = await packInput({}, answers());
  await leaveReply(ledger, workflowId(), question.terms.replyTo, content);
  return hash;
}

function latestW2Check({ ledger }: Services): Promise<LatestW2Check | null> {
  return latestCheck(ledger);
}

export const W2_REQUESTS = { identifyW2s, latestW2Check };
