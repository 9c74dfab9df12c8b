import { html } from 'hono/html';
import { inert } from '../../domain/words.ts';
import { keptField } from '../actions/kept-files.ts';
import type { KeptOffer } from '../actions/kept.ts';
import type { Html } from './html.ts';

/** Stands below a file's field, after an error. */
export function keptFileBox(kept: KeptOffer | undefined, field: string, id: string): Html | '' {
  const name = kept?.names[field];
  if (!kept || name === undefined) return '';
  return html`<div class="field checkbox" data-when-left="${kept.whenLeft}">
    <input
      type="checkbox"
      id="${id}-kept"
      name="${keptField(field)}"
      value="${kept.task}"
      aria-describedby="${id}-kept-about"
      checked
    />
    <label for="${id}-kept">Use ${inert(name)} again, as you sent it</label>
    <p class="small" id="${id}-kept-about">
      If you have corrected the file, choose it above, and that one is used instead.
    </p>
  </div>`;
}
