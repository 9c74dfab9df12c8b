// Existing ledgers hold chunks in these formats, so add a new kind instead of changing one.
import type { OutdatedForm, WrittenForm } from '../../domain/1042s/earlier-forms.ts';
import type { Form } from '../../domain/1042s/form.ts';
import type { HeldForm, ReviewForm } from '../../domain/1042s/selection.ts';
import type { Agent } from '../../domain/1042s/settings.ts';
import { jsonChunks } from '../ledger/chunk-kinds.ts';

export const WHOLE_FORMS = jsonChunks<readonly Form[]>({ name: '1042s-forms', isEncrypted: true });

/** A list of one: the withholding agent, as the settings described it at the time of the review. */
export const AGENT = jsonChunks<readonly Agent[]>({ name: '1042s-agent', isEncrypted: true });

export const REVIEW_FORMS = jsonChunks<readonly ReviewForm[]>({
  name: '1042s-review',
  isEncrypted: false,
});

export const HELD_FORMS = jsonChunks<readonly HeldForm[]>({
  name: '1042s-held',
  isEncrypted: false,
});

export const OUTDATED_FORMS = jsonChunks<readonly OutdatedForm[]>({
  name: '1042s-outdated',
  isEncrypted: false,
});

export const WRITTEN_FORMS = jsonChunks<readonly WrittenForm[]>({
  name: '1042s-written',
  isEncrypted: false,
  isHistory: true,
});

export const FORM_1042S_CHUNKS = [
  WHOLE_FORMS,
  AGENT,
  REVIEW_FORMS,
  HELD_FORMS,
  OUTDATED_FORMS,
  WRITTEN_FORMS,
];
