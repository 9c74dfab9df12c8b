/** Each kind, and what a sentence calls one. */
export const SUMMARY_KINDS = {
  hire: 'summary of hire',
  benefits: 'summary of benefits',
  retirement: 'summary of retirement plans',
  personnel: 'personnel report',
} as const;

export type SummaryKind = keyof typeof SUMMARY_KINDS;

/** Its event in the audit trail. */
export function printedEvent(kind: SummaryKind): string {
  return kind === 'hire' ? 'summary-printed' : `${kind}-printed`;
}
