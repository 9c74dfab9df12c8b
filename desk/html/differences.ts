import { html } from 'hono/html';
import { differenceTable } from '../../documents/employees/differences.ts';
import type { Differences } from '../../domain/employees/differences.ts';
import { plural } from '../../domain/words.ts';
import { shown } from './documents.ts';
import { folded } from './forms.ts';
import type { Html } from './html.ts';

/** Old values beside new ones, with the trivial changes folded away. */
export function differencesHtml({ significant, trivial }: Differences): Html {
  const summary = `${plural(trivial.count, 'change')} only in capitals, spacing or punctuation`;
  return html`${shown(differenceTable(significant))}
  ${trivial.count > 0 && folded(summary, shown(differenceTable(trivial)), false)}`;
}
