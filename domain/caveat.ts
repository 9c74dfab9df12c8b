/** Said beside a fact that is not sealed, or whose seal this database account may not read. */
export type Caveat = 'unproven' | 'not checked';

export function marked(text: string, caveat: Caveat | undefined): string {
  return caveat ? `${text} (${caveat})` : text;
}
