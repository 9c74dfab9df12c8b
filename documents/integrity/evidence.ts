import { longTime, wallClock } from '../../domain/calendar.ts';
import { type Caveat, marked } from '../../domain/caveat.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { IntegrityCheck } from '../../domain/integrity.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { isSalted, summaryOf, type Run } from '../../domain/runs/run.ts';
import type { SignatureParts } from '../../domain/runs/signature-parts.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { AuditEntry } from '../../store/ledger/audit.ts';
import type { AcceptedDecision } from '../../store/ledger/decisions.ts';
import { auditBlocks } from '../audit-trail.ts';
import {
  alert,
  command,
  facts,
  heading,
  lead,
  paragraph,
  when,
  type Block,
  type Cell,
  type Rows,
} from '../blocks.ts';
import { viewsOf } from '../jobs.ts';
import type { Report } from '../report.ts';
import { checkBlocks } from './check.ts';

export interface CheckedDecision extends AcceptedDecision {
  readonly statement: string;
  readonly holds: boolean;
  readonly parts: SignatureParts;
}

/** All that an auditor is given about one run. */
export interface Evidence {
  readonly run: Run;
  readonly startCaveat?: Caveat;
  readonly endCaveat?: Caveat;
  readonly files: readonly DeliveredFile[];
  readonly decisions: readonly CheckedDecision[];
  readonly trail: readonly AuditEntry[];
  readonly check: IntegrityCheck;
}

export function evidenceReport(evidence: Evidence, { timeZone, employer }: Settings): Report {
  const blocks = evidenceBlocks(evidence, timeZone);
  return {
    title: `Evidence for ${jobOf(evidence.run).describe(evidence.run, timeZone)}`,
    sender: employer.name,
    blocks: () => blocks,
    rows: () => [rowsOfBlocks(blocks)],
  };
}

function evidenceBlocks(
  { run, files, decisions, trail, check, startCaveat, endCaveat }: Evidence,
  timeZone: string,
): Block[] {
  const at = (instant: Date | null, caveat?: Caveat): string | null =>
    instant && marked(`${wallClock(instant, timeZone)} (${timeZone})`, caveat);
  return [
    ...when(
      !check.intact,
      alert('The record was altered. Read "The record" below before you rely on this page.'),
    ),
    ...whoDecided(run, decisions, timeZone),
    ...(run.summary
      ? [
          heading('What was put up for review'),
          ...summaryOf(run).alerts.map(alert),
          ...viewsOf(run).totals(run),
        ]
      : []),
    heading('The record'),
    ...checkBlocks(check, timeZone),
    heading('The run'),
    facts([
      ['Run', run.id],
      ['Workflow', run.workflowId],
      [
        'Started',
        `${at(run.startedAt)} by ${marked(run.startedBy ?? 'the schedule', startCaveat)}`,
      ],
      ['State', marked(run.state, endCaveat)],
      ['Ended', at(run.endedAt)],
      ['Note', run.endNote],
      ['Approvals needed', run.approvalsNeeded],
    ]),
    ...when(
      run.summary,
      heading('Hashes of what was put up for review'),
      facts([
        ['Digest', run.summary?.digest],
        ['Hash of the review', run.selection?.shown],
      ]),
    ),
    ...decisions.flatMap((decision) => [
      heading(`${decision.verdict === 'approve' ? 'Approval' : 'Rejection'} by ${decision.signer}`),
      facts([['Accepted', at(decision.at)], ...signatureFacts(run, decision)]),
      paragraph('To check the signature without ssnv, with OpenSSL 3:'),
      ...opensslCommands(decision.parts).map(command),
    ]),
    ...files.flatMap((file) => [
      heading(`File ${file.part} of ${file.parts}`),
      facts([
        ['Written to', file.path],
        ['Records', file.records],
        [isSalted(run, file) ? 'SHA-256, with the salt first' : 'SHA-256', file.sha256],
        ['Uploaded', at(file.submittedAt, file.uploadCaveat)],
        ['Confirmation number', file.confirmation && marked(file.confirmation, file.uploadCaveat)],
        ['Results given up', at(file.withdrawnAt, file.withdrawalCaveat)],
        ['Results imported', at(file.resultsAt)],
        ...Object.entries(file.outcomes ?? {}).map(
          ([outcome, count]) => [`Answered ${outcome}`, count || null] as const,
        ),
      ]),
    ]),
    ...(run.summary?.digest && files.length > 0 && !run.purgedAt ? archiveCheck(run, files) : []),
    heading('Audit trail'),
    ...auditBlocks(trail, timeZone),
  ];
}

/** One sentence for each decision. One whose signature fails a check is not stated as a fact. */
function whoDecided(run: Run, decisions: readonly CheckedDecision[], timeZone: string): Block[] {
  const job = jobOf(run);
  const what = job.describe(run, timeZone);
  if (decisions.length === 0)
    return [
      lead(
        job.needsApproval
          ? `No approval or rejection of ${what} is on record.`
          : `No approval is needed for ${what}.`,
      ),
    ];
  const approvals = decisions.filter(({ verdict }) => verdict === 'approve').length;
  return [
    ...decisions.map(({ signer, verdict, at, holds, digest, shown }) => {
      const claim = `${signer} ${verdict === 'approve' ? 'approved' : 'rejected'} ${what} on ${longTime(at, timeZone)}`;
      const isProven =
        holds &&
        digest === run.summary?.digest &&
        (shown === undefined || shown === run.selection?.shown);
      return isProven
        ? lead(`${claim}.`)
        : alert(`The record says that ${claim}, but the signature does not prove it.`);
    }),
    ...when(
      approvals > 0 && approvals < run.approvalsNeeded,
      paragraph(`That is ${approvals} of the ${run.approvalsNeeded} approvals that it needs.`),
    ),
  ];
}

function signatureFacts(run: Run, decision: CheckedDecision): [string, string | null][] {
  const { holds, digest, shown, publicKey, statement, passkey } = decision;
  const isThisReview = shown === run.selection?.shown ? 'yes' : 'NO';
  return [
    ['The signature holds', holds ? 'yes' : 'NO'],
    ['It names this digest', digest === run.summary?.digest ? 'yes' : 'NO'],
    [
      'It names this review',
      shown === undefined ? 'it is of an earlier form, which names only the digest' : isThisReview,
    ],
    ['Key, to compare with the signer', publicKey],
    ['Statement', statement],
    [
      "The passkey's client data, whose challenge is the statement's SHA-256 and whose own ends the message",
      passkey ? Buffer.from(passkey.clientDataJSON, 'base64url').toString() : null,
    ],
  ];
}

function opensslCommands({ key, message, signature, isHashed }: SignatureParts): string[] {
  return [
    ...Object.entries({ key, message, signature }).map(
      ([name, value]) => `echo ${value} | base64 -d > ${name}`,
    ),
    `openssl pkeyutl -verify -pubin -keyform DER -inkey key -rawin${isHashed ? ' -digest sha256' : ''} -in message -sigfile signature`,
  ];
}

function archiveCheck(run: Run, files: readonly DeliveredFile[]): Block[] {
  const { parts, isDigestSalted } = summaryOf(run);
  const names = [...(isDigestSalted ? ['salt'] : []), ...parts.map(({ name }) => name)]
    .map((name) => `'${name}.age'`)
    .join(' ');
  return [
    heading('The archive'),
    paragraph(
      `To check without ssnv that the archived content is what was signed, have ops run this in its folder ${run.id}, with their data key. It prints the digest, and no SSN:`,
    ),
    command(`for file in ${names}; do age --decrypt -i "$DATA_KEY" "$file"; done | sha256sum`),
    ...when(
      files.some((file) => isSalted(run, file)),
      paragraph(
        'The plain hash of a small file would let anyone test a guess at the numbers in it, so its hash begins with a secret salt. To check a copy of such a file, have ops run this in the same folder: age --decrypt -i "$DATA_KEY" salt.age | cat - COPY | sha256sum',
      ),
    ),
  ];
}

/**
 * Flattens a page into rows. Each line becomes a row, labeled with the heading that it is under.
 */
function rowsOfBlocks(blocks: readonly Block[]): Rows {
  let section = '';
  const rows = blocks.flatMap((block): Cell[][] => {
    if (block.type === 'heading') section = block.text;
    else if (block.type === 'table')
      return block.rows.map(([first = '', ...rest]) => [
        section,
        first,
        rest.length > 1 ? rest.filter((cell) => cell !== '').join(' | ') : (rest[0] ?? ''),
      ]);
    else if ('text' in block)
      return [[section, block.type === 'command' ? 'Command' : 'Note', block.text]];
    return [];
  });
  return [['Section', 'Item', 'Value'], ...rows];
}
