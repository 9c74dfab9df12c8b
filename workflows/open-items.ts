import type { OpenItem } from '../domain/open-items.ts';
import { onRequest } from './activities.ts';
import type { Answered } from './definitions.ts';
import { orFailure } from './failures.ts';

/** Gives another machine the list of what needs doing, as the worker sees it. */
export async function openItemList(): Promise<Answered<OpenItem[]>> {
  return orFailure(() => onRequest('Work out what needs doing').listOpenItems());
}
