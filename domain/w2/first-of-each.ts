import { FINDING_CODES, type FindingCode, type W2Check, type W2Finding } from './findings.ts';

/** The first findings of each kind that the check has, with the errors first. */
export async function firstOfEach(
  { counts, findings }: W2Check,
  listed: number,
): Promise<Map<FindingCode, W2Finding[]>> {
  const lists = new Map(
    FINDING_CODES.filter((code) => counts[code]).map((code) => [code, [] as W2Finding[]]),
  );
  let missing = [...lists.keys()].reduce(
    (sum, code) => sum + Math.min(counts[code] ?? 0, listed),
    0,
  );
  for await (const page of findings) {
    for (const finding of page) {
      const list = lists.get(finding.code) ?? [];
      if (list.length === listed) continue;
      list.push(finding);
      missing--;
    }
    if (missing === 0) break;
  }
  return lists;
}
