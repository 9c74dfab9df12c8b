import type { OpenItem } from '../domain/open-items.ts';
import type { Settings } from '../domain/settings/settings.ts';
import type { Database } from '../store/mysql/pool.ts';
import type { Temporal } from '../store/temporal/connect.ts';

/** What one activity works with. The settings are as they stood when it began. */
export interface Services {
  readonly home: string;
  readonly settings: Settings;
  readonly ledger: Database;
  readonly temporal: Temporal;
  /** The worker provides it, because office/ works out the list, and activities may not import office/. */
  readonly openItems: () => Promise<OpenItem[]>;
}
