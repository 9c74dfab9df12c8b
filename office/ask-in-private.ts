import { newKey } from '../store/files/age.ts';
import { discardHandover, replyId, takeHandover } from '../store/ledger/handovers.ts';
import { packInput, unpackInput } from '../store/ledger/inputs.ts';
import type { WorkerRequest } from './ask-worker.ts';
import { workersAnswer } from './worker-request.ts';
import type { ActionContext } from './context.ts';

/**
 * Makes a worker request whose question and answer both name people. They travel encrypted through
 * the ledger, so that Temporal sees only their hashes.
 */
export async function askInPrivate<Row>(
  context: ActionContext,
  request: WorkerRequest,
  pages: AsyncIterable<readonly unknown[]>,
): Promise<AsyncGenerator<Row[]>> {
  const { identity, recipient } = await newKey();
  const question = await packInput({ replyTo: recipient }, pages);
  const { value: hash, workflowId } = await workersAnswer<string>(
    context,
    request,
    [question.hash],
    question.content,
  );
  const content = await takeHandover(context.ledger, replyId(workflowId), identity);
  for (const id of [workflowId, replyId(workflowId)]) await discardHandover(context.ledger, id);
  return (await unpackInput<object, Row>({ content, hash })).pages();
}
