import { findingsEmail } from '../documents/integrity/check.ts';
import { asProblem, Problem } from '../domain/problem.ts';
import type { IntegrityCheck } from '../domain/integrity.ts';
import { readDataKey } from '../store/home/data-key.ts';
import { writeNote } from '../store/home/notes.ts';
import { bindingStatement, type SignedRecipient } from '../store/ledger/key-binding.ts';
import { verifyIntegrity } from '../store/integrity/verify.ts';
import { activityKey } from './boundary.ts';
import { sendOnce } from './send-mail.ts';
import type { Services } from './services.ts';

export function verifyTheRecord({ ledger, settings }: Services): Promise<IntegrityCheck> {
  return verifyIntegrity(ledger, settings);
}

/**
 * Signs the public half of the data key. It reads the key file and never the ledger, because the
 * caller uses the answer to check the ledger's copy.
 */
export async function signCurrentKey({ settings }: Services): Promise<SignedRecipient> {
  const { recipient, integrityKeys } = await readDataKey(settings.dataKey);
  return { recipient, seal: integrityKeys.sign(bindingStatement(recipient)) };
}

/**
 * Checks the ledger's integrity, and emails ops about any findings. It also tells them if the check
 * itself fails, so that nobody can hide a change by breaking the check.
 */
export async function watchRecord(services: Services): Promise<void> {
  const { ledger, settings } = services;
  const check = await verifyIntegrity(ledger, settings).catch(asProblem);
  if (check instanceof Problem || !check.intact)
    await sendOnce(
      services,
      { runId: null, name: activityKey(), ledgerOptional: true },
      findingsEmail(check, settings.timeZone),
    );
  writeNote(ledger.keyring.home, 'last-watch', Date.now());
}
