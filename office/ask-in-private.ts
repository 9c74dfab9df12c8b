import { newKey } from '../store/files/age.ts';
import { discardHandover, replyId, takeHandover } from '../store/ledger/handovers.ts';
import { packInput, unpackInput } from '../store/ledger/inputs.ts';
import type { Errand } from './ask-worker.ts';
import { errandOutcome } from './errand.ts';
import type { Office } from './office.ts';

/** An errand whose question and answer both name people, and so must go around Temporal. */
export async function askInPrivate<Row>(
  office: Office,
  errand: Errand,
  pages: AsyncIterable<readonly unknown[]>,
): Promise<AsyncGenerator<Row[]>> {
  const { identity, recipient } = await newKey();
  const question = await packInput({ replyTo: recipient }, pages);
  const { value: hash, workflowId } = await errandOutcome<string>(
    office,
    errand,
    [question.hash],
    question.content,
  );
  const content = await takeHandover(office.ledger, replyId(workflowId), identity);
  for (const id of [workflowId, replyId(workflowId)]) await discardHandover(office.ledger, id);
  return (await unpackInput<object, Row>({ content, hash })).pages();
}
