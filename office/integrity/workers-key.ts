// How a machine without the data key learns that the key was changed. It cannot learn that from the
// ledger, because whoever can write there can put every row back as it was before.
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { isPublicKey } from '../../domain/runs/signatures.ts';
import { writeNote } from '../../store/home/notes.ts';
import {
  bindingStatement,
  readBinding,
  requireVouched,
  type SignedRecipient,
} from '../../store/ledger/key-binding.ts';
import { unlessDenied } from '../../store/integrity/caveats.ts';
import { askWorker } from '../ask-worker.ts';
import type { ActionContext } from '../context.ts';

/**
 * Asks the running worker for its current key, through Temporal. From then on this home refuses
 * every earlier key.
 */
export async function learnWorkersKey(context: ActionContext): Promise<void> {
  const { keyring } = context.ledger;
  if (keyring.keys) return;
  const request = { workflowType: 'currentKey', title: "The worker's current key" } as const;
  requireVouched(keyring, await askWorker<SignedRecipient>(context, request, []));
}

/**
 * Trusts a key that ops gave to the user directly. Unlike an answer through Temporal, it cannot be
 * forged by someone who poses as the worker.
 */
export async function trustWorkersKey({ home, ledger }: ActionContext, key: string): Promise<void> {
  if (!isPublicKey(key))
    throw new UsageProblem("That is not a worker's key. Nothing was changed.", {
      next: "Copy it whole from what `ssnv audit verify` prints in the worker's home.",
    });
  if (ledger.keyring.keys)
    throw new Problem('This home has the data key, so it needs no other. Nothing was changed.', {
      next: 'Give this command on the other machines.',
    });
  writeNote(home, 'worker-key', key);
  const binding = await unlessDenied(readBinding(ledger));
  if (binding && !ledger.keyring.vouchesFor(bindingStatement(binding.recipient), binding.seal))
    throw new Problem('This machine now trusts that key, but the ledger is not signed with it.', {
      next: "If it was mistyped, give the command again. Otherwise have ops run `ssnv audit verify` in the worker's home.",
    });
}
