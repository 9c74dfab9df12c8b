import type { UndoReplyPart, UndoRequest } from '../domain/employees/undo.ts';
import { firstIn } from '../domain/long-list.ts';
import { openDataKey } from '../store/home/data-key.ts';
import { leaveReply } from '../store/ledger/handovers.ts';
import { packInput } from '../store/ledger/inputs.ts';
import { undoImport } from '../store/source/undo.ts';
import { workflowId } from './boundary.ts';
import type { Services } from './services.ts';
import { takeInput } from './take-input.ts';

/** The answer names people, so it travels through the ledger, and Temporal gets only its hash. */
export async function undoRequestedImport(services: Services, input: string): Promise<string> {
  const { ledger, settings } = services;
  const question = await takeInput<{ replyTo: string }, UndoRequest>(services, input);
  const [request] = await firstIn(question.pages(), 1);
  if (!request) throw new TypeError('The request names no import');
  const key = await openDataKey(ledger, settings);
  const outcome = await undoImport(ledger, key, { ...request, isRelayed: true });

  async function* parts(): AsyncGenerator<UndoReplyPart[]> {
    const { changedLater, alreadySent, ...summary } = outcome;
    yield [{ summary }];
    for await (const page of changedLater) yield [{ changedLater: page }];
    for await (const page of alreadySent) yield [{ alreadySent: page }];
  }
  const { content, hash } = await packInput({}, parts());
  await leaveReply(ledger, workflowId(), question.terms.replyTo, content);
  return hash;
}
