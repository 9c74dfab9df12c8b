import type { OpenItem } from '../../domain/open-items.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { ActionContext } from '../context.ts';

/** The list is the same whoever asks, so it needs no caller. */
export type ListContext = Omit<ActionContext, 'caller'>;

/** What each part of the list works with. */
export interface Look extends ListContext {
  readonly now: Date;
  /** Every run, newest first. They are read once for the whole list. */
  runs(): Promise<readonly Run[]>;
  /** Aborts when the part has taken too long. */
  readonly signal: AbortSignal;
}

/** One part of the list. If it throws, the list says that this part is unknown. */
export interface ListPart {
  /** Follows "ssnv could not check": "the open cases". */
  readonly subject: string;
  items(look: Look): Promise<readonly OpenItem[]>;
}
