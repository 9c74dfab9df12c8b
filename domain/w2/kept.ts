// What the ledger keeps of the latest W-2 check. It holds no SSN and no amount.
import * as z from 'zod';
import type { Caveat } from '../caveat.ts';
import { FINDING_CODES, type FindingCode, type LatestW2Check, type W2Finding } from './findings.ts';

/** Of each kind of finding, so that thousands of one kind cannot crowd out the others. */
export const MOST_KEPT = 1000;

const code = z.enum(FINDING_CODES);
const count = z.int().nonnegative();

export const keptCheck = z.object({
  file: z.string(),
  records: count,
  years: z.array(z.string()).readonly(),
  errors: count,
  warnings: count,
  /** These count every finding, kept or not. */
  counts: z.partialRecord(code, count),
  notes: z.array(z.string()).readonly(),
  hasLayoutNotes: z.boolean(),
  /** By kind, with the errors first, and then in the file's order. */
  findings: z.array(
    z.object({
      line: count,
      code,
      employeeId: z.string().nullable(),
      name: z.string().nullable(),
      detail: z.string(),
    }),
  ),
});

export type KeptCheck = z.output<typeof keptCheck>;
export type KeptFinding = KeptCheck['findings'][number];

export type LatestFindings =
  | { readonly state: 'never-checked' }
  /** A release that kept no findings made the check. */
  | { readonly state: 'not-kept'; readonly latest: LatestW2Check }
  /** The findings, or the entry that vouches for them, were changed or removed. */
  | { readonly state: 'altered' }
  | {
      readonly state: 'kept';
      readonly latest: LatestW2Check;
      readonly caveat: Caveat | undefined;
      readonly check: KeptCheck;
    };

/** The detail of any other kind gives amounts, or says something about an SSN's digits. */
const WITH_HARMLESS_DETAIL: ReadonlySet<FindingCode> = new Set([
  'required-missing',
  'occupation-missing',
  'wages-not-allowed',
  'duplicate',
  'format-differs',
  'ssn-missing',
  'mismatched',
  'name-differs',
  'ssn-replaced',
  'not-verified',
]);

export function keptFinding({ severity: _, detail, ...finding }: W2Finding): KeptFinding {
  // This detail names the total before its colon, and gives the amounts after it.
  if (finding.code === 'totals-differ')
    return { ...finding, detail: /^(.*): it says /.exec(detail)?.[1] ?? '' };
  return { ...finding, detail: WITH_HARMLESS_DETAIL.has(finding.code) ? detail : '' };
}
