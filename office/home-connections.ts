import type { Settings } from '../domain/settings/settings.ts';
import { loadSettings } from '../store/home/settings-file.ts';
import { openLedger } from '../store/ledger/open-ledger.ts';
import type { Database } from '../store/mysql/pool.ts';
import type { Temporal } from '../store/temporal/connect.ts';
import type { Caller, ActionContext } from './context.ts';
import { officeSettings } from './office-settings.ts';

/**
 * One home's settings and its connections to the servers. Each is loaded or connected on first use.
 */
export class HomeConnections {
  readonly home: string;
  #settings: Settings | undefined;
  #ledger: Promise<Database> | undefined;
  #temporal: Promise<Temporal> | undefined;

  constructor(home: string) {
    this.home = home;
  }

  get settings(): Settings {
    return (this.#settings ??= loadSettings(this.home));
  }

  async openFor(caller: Caller): Promise<ActionContext> {
    const ledger = await this.ledger();
    const settings = await officeSettings(this.home, this.settings, ledger);
    return { ...settings, home: this.home, ledger, temporal: () => this.temporal(), caller };
  }

  ledger(): Promise<Database> {
    return (this.#ledger ??= openLedger(this.home, this.settings));
  }

  temporal(): Promise<Temporal> {
    const { settings } = this;
    return (this.#temporal ??= import('../store/temporal/connect.ts').then(({ connectTemporal }) =>
      connectTemporal(settings),
    ));
  }

  async close(): Promise<void> {
    await Promise.allSettled(
      [this.#ledger, this.#temporal].map(async (opened) => (await opened)?.close()),
    );
  }
}
