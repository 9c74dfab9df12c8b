import { finding, type Fault, type Finding, type Head } from '../../domain/integrity.ts';
import type { Sql } from '../mysql/pool.ts';
import { furthest, GAP, linkAfter, START } from './chain.ts';
import { chainedSeals, isGenuine, sealsOf, type Seal } from './seals.ts';

export interface ChainFaults {
  readonly findings: Finding[];
  /** Rows of `seals` that have a wrong HMAC, or that duplicate a genuine seal. */
  readonly impostors: Seal[];
  /**
   * Ranges of positions, such as `7-12`, that are missing or changed and that ops have not
   * accepted.
   */
  readonly gaps: string[];
  readonly head: Head;
}

/**
 * Checks each seal and link in order. The chain must also contain each of the `anchors`, which are
 * heads that were saved outside the database.
 */
export async function walkChain(sql: Sql, anchors: readonly Head[]): Promise<ChainFaults> {
  const keys = sql.keyring.requireKeys();
  const findings: Finding[] = [];
  const impostors: Seal[] = [];
  const gaps: string[] = [];
  const accounted = [...(await sealsOf(sql, GAP))].flatMap(([range, seals]) =>
    seals.some((seal) => isGenuine(keys, seal)) ? [range.split('-').map(Number)] : [],
  );
  const isAccountedFor = (position: number): boolean =>
    accounted.some(([from = 0, to = 0]) => from <= position && position <= to);
  const missing = (from: number, to: number, fault: Fault = 'dropped'): void => {
    let first = from;
    while (first <= to && isAccountedFor(first)) first++;
    if (first > to) return;
    gaps.push(`${first}-${to}`);
    findings.push(
      finding(
        'seals',
        `${first}-${to}`,
        fault,
        first === to ? `Seal ${to}` : `The chain from seal ${first} to ${to}`,
      ),
    );
  };

  const anchored = new Map(anchors.map(({ position, link }) => [position, link]));
  const nonces = new Set<string>();
  let head = START;
  for await (const page of chainedSeals(sql)) {
    for (const seal of page as (Seal & Head)[]) {
      const { position, link, nonce } = seal;
      if (!isGenuine(keys, seal) || nonces.has(nonce)) {
        impostors.push(seal);
        const isExtra = nonces.has(nonce) || position <= head.position;
        findings.push(
          finding('seals', String(position), isExtra ? 'added' : 'changed', `Seal ${position}`),
        );
        continue;
      }
      nonces.add(nonce);
      missing(head.position + 1, position - 1);
      const follows = position > head.position + 1 || link === linkAfter(head, seal);
      if (!follows || (anchored.get(position) ?? link) !== link)
        missing(position, position, 'changed');
      head = { position, link };
    }
  }
  missing(head.position + 1, furthest(anchors).position);
  return { findings, impostors, gaps, head };
}
