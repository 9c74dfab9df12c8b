import type { Block } from '../documents/blocks.ts';
import { dayIn } from '../domain/calendar.ts';
import type { Signed } from '../domain/runs/messages.ts';
import type { Statement } from '../domain/runs/signatures.ts';
import type { Role } from '../domain/settings/people.ts';
import type { Wording } from '../domain/wording.ts';
import type { Database } from '../store/mysql/pool.ts';
import type { OnProgress } from '../store/reader/data-file.ts';
import type { Temporal } from '../store/temporal/connect.ts';
import type { OfficeSettings } from './office-settings.ts';
import type { ColumnChooser } from './column-chooser.ts';

/** What an action works with: the settings, the servers, and the person who asked for it. */
export interface ActionContext extends OfficeSettings {
  readonly home: string;
  readonly ledger: Database;
  /**
   * Connects to Temporal on first use, because its client is slow to load and many actions do not
   * need it.
   */
  temporal(): Promise<Temporal>;
  readonly caller: Caller;
}

/**
 * The person who asks for an action. The command knows them by a key in their home, and the desk by
 * their session.
 */
export interface Caller {
  /** Their name, for the audit trail. It throws if they may not act in this role. */
  nameAs(role?: Role): Promise<string>;
  /** Returns a signer for someone in this role. If no role is given, any listed person may sign. */
  signerAs(role?: Role): Promise<Signer>;
  /** Shows a warning that does not stop the action. */
  warn(text: Wording): void;
  /** Shows how their input was understood, so that they can check it. */
  tell(blocks: readonly Block[]): void;
  /** Absent if nobody is there to answer, as in a script. */
  askYesOrNo?(question: YesOrNoQuestion): Promise<boolean>;
  /** Absent if they cannot be asked. The command has `--map` instead. */
  readonly columnChooser?: ColumnChooser;
  readonly progress: OnProgress;
}

export interface YesOrNoQuestion {
  readonly background: string;
  readonly question: string;
  /** The two answers, as buttons name them. */
  readonly yes: string;
  readonly no: string;
}

export interface Signer {
  readonly name: string;
  /**
   * True if `sign` itself shows the person every warning so far, and lets them back out. Nothing
   * else then needs to ask them.
   */
  readonly showsWarnings?: boolean;
  /**
   * `purpose` describes what is being signed. A signer that must ask the person first shows it to
   * them.
   */
  sign(statement: Statement, purpose: readonly Block[]): Promise<Signed>;
}

export function todayIn({ settings }: ActionContext): string {
  return dayIn(new Date(), settings.timeZone);
}
