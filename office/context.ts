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

/** What an action works with: the settings, the servers, and whoever asks. */
export interface ActionContext extends OfficeSettings {
  readonly home: string;
  readonly ledger: Database;
  /** Connects when first asked: its client takes long to load, and many actions need none. */
  temporal(): Promise<Temporal>;
  readonly caller: Caller;
}

/** Whoever asks for an action. Each face of the office knows them in its own way. */
export interface Caller {
  /** Their name, for the audit trail. It throws if they may not act in this role. */
  nameAs(role?: Role): Promise<string>;
  /** Without a role, anyone who is listed will do. */
  signerAs(role?: Role): Promise<Signer>;
  /** Something that they should know, and that does not stop the action. */
  warn(text: Wording): void;
  /** How something was understood, for them to check. */
  tell(blocks: readonly Block[]): void;
  /** Absent if nobody is there to answer, as in a script. */
  askYesOrNo?(question: YesOrNoQuestion): Promise<boolean>;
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
  /** `purpose` is for a signer who must ask a person first. */
  sign(statement: Statement, purpose: readonly Block[]): Promise<Signed>;
}

export function todayIn({ settings }: ActionContext): string {
  return dayIn(new Date(), settings.timeZone);
}
