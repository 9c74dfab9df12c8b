/**
 * A warning shown beside a stored value. It is "unproven" if no seal vouches for the value, and
 * "not checked" if this database account may not read the seals.
 */
export type Caveat = 'unproven' | 'not checked';

export function marked(text: string, caveat: Caveat | undefined): string {
  return caveat ? `${text} (${caveat})` : text;
}
