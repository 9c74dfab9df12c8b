import { finding, type Finding } from '../../domain/integrity.ts';
import type { Refusal } from '../../domain/runs/approval.ts';
import type { SignedDecision } from '../../domain/runs/messages.ts';
import type { Verdict } from '../../domain/runs/run.ts';
import type { Statement } from '../../domain/runs/signatures.ts';
import type { Sql } from '../mysql/pool.ts';
import type { SealedColumns } from '../integrity/sealed-columns.ts';
import { readSignature } from '../integrity/keys.ts';
import { Keyring } from '../integrity/keyring.ts';
import { sealing, sealInserted } from '../integrity/sealing.ts';
import { VERDICT } from './run-seals.ts';

export interface Answer {
  readonly signer: string | null;
  /** Null when the decision was accepted. */
  readonly refusal: Refusal | null;
}

export interface AcceptedDecision extends SignedDecision {
  readonly signer: string;
  readonly at: Date;
}

export const DECISION: SealedColumns = {
  name: 'decision',
  table: 'decisions',
  key: { id: 'id' },
  fields: {
    runId: 'run_id',
    requestId: 'request_id',
    at: 'at',
    signer: 'signer',
    refusal: 'refusal',
    signed: 'signed_decision',
  },
  describe: (id) => `Decision ${id}`,
};

interface AcceptedRow {
  readonly id: number;
  readonly runId: string;
  readonly at: Date;
  readonly signer: string;
  readonly signed: string;
  readonly seal: string | null;
}

/** A refused decision's own text is not kept: anyone could have written it. */
export function saveDecision(
  outer: Sql,
  runId: string,
  requestId: string,
  { signer, refusal }: Answer,
  decision: SignedDecision | null,
  at = new Date(),
): Promise<void> {
  const signed = refusal ? null : JSON.stringify(decision);
  const signature = signed && signer && attestation(outer, { runId, at, signed }, signer);
  return outer.transaction(async (sql) => {
    const { insertId } = await sql.run(
      'INSERT INTO decisions (run_id, request_id, at, signer, refusal, signed_decision, seal) VALUES (?, ?, ?, ?, ?, ?, ?)',
      [runId, requestId, at, signer, refusal, signed, signature],
    );
    await sealInserted(sql, DECISION, ['id = ?', insertId]);
  });
}

export function answerTo(sql: Sql, runId: string, requestId: string): Promise<Answer | undefined> {
  return sql.row('SELECT signer, refusal FROM decisions WHERE run_id = ? AND request_id = ?', [
    runId,
    requestId,
  ]);
}

export async function decisionCount(sql: Sql, runId: string): Promise<number> {
  return (await sql.rows('SELECT 1 FROM decisions WHERE run_id = ?', [runId])).length;
}

/**
 * Each signer's name is taken from the worker's signature on the decision, not from the editable
 * `signer` column. A row without a valid signature is left out, unless the worker is too old to
 * sign.
 */
export async function acceptedDecisions(sql: Sql, runId: string): Promise<AcceptedDecision[]> {
  return (await acceptedRows(sql, runId)).flatMap((row) => {
    const signer =
      attestedSigner(sql.keyring, row) ??
      (row.seal === null && !sql.keyring.expectsSignatures ? row.signer : undefined);
    return signer === undefined
      ? []
      : { ...(JSON.parse(row.signed) as SignedDecision), signer, at: row.at };
  });
}

export async function faultsInDecisions(sql: Sql): Promise<Finding[]> {
  const unattested = (await acceptedRows(sql)).filter(
    (row) => attestedSigner(sql.keyring, row) === undefined,
  );
  return unattested.map(({ id }) =>
    finding('decisions', String(id), 'changed', `The worker's signature on decision ${id}`),
  );
}

/**
 * Signs accepted decisions with the current key. If `naming` is the previous key's keyring, only
 * decisions with a valid signature from that key are signed. Otherwise all are, and `naming` looks
 * up a signer's name by public key.
 */
export async function signDecisionsAgain(
  sql: Sql,
  naming: Keyring | ((publicKey: string) => string | undefined),
): Promise<void> {
  for (const row of await acceptedRows(sql)) {
    const asFound = (nameOf: (publicKey: string) => string | undefined): string | undefined => {
      const publicKey = /"publicKey":"([^"]+)"/.exec(row.signed)?.[1];
      return attestedSigner(sql.keyring, row) ?? (publicKey && (nameOf(publicKey) ?? row.signer));
    };
    const signer = typeof naming === 'function' ? asFound(naming) : attestedSigner(naming, row);
    if (signer)
      await sql.run('UPDATE decisions SET seal = ? WHERE id = ?', [
        attestation(sql, row, signer),
        row.id,
      ]);
  }
}

function acceptedRows(sql: Sql, runId?: string): Promise<AcceptedRow[]> {
  return sql.rows(
    `SELECT id, run_id AS runId, at, signer, signed_decision AS signed, seal FROM decisions
     WHERE ${runId === undefined ? '' : 'run_id = ? AND'} refusal IS NULL AND signed_decision IS NOT NULL ORDER BY id`,
    [runId],
  );
}

type Attested = Pick<AcceptedRow, 'runId' | 'at' | 'signed'>;

function statementOn({ runId, at, signed }: Attested, signer: string | undefined): Statement {
  return ['ssnv-accepted-1', runId, JSON.stringify(at), signer, signed];
}

function attestation({ keyring }: Sql, row: Attested, signer: string): string {
  return JSON.stringify({ ...keyring.requireKeys().sign(statementOn(row, signer)), signer });
}

function attestedSigner(keyring: Keyring, row: AcceptedRow): string | undefined {
  const signature = readSignature<{ signer: string }>(row.seal);
  return keyring.vouchesFor(statementOn(row, signature?.signer), signature)
    ? signature?.signer
    : undefined;
}

export async function saveVerdict(
  sql: Sql,
  runId: string,
  verdict: Verdict,
  note: string | null,
): Promise<void> {
  await sealing(sql, [VERDICT], ['id = ?', runId], (own) =>
    own.run('UPDATE runs SET verdict = ?, end_note = COALESCE(?, end_note) WHERE id = ?', [
      verdict,
      note,
      runId,
    ]),
  );
  // Change the state now instead of in the next step, so that the approver never sees the run as
  // still waiting, or as parked because an email failed.
  if (verdict === 'approved') {
    await sql.run(
      "UPDATE runs SET state = 'delivering', failure = NULL WHERE id = ? AND ended_at IS NULL",
      [runId],
    );
  }
}
