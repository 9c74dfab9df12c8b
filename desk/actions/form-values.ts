import type { SentFile } from '../../store/files/sent-file.ts';

export type Values = Readonly<Partial<Record<string, string>>>;

/** A form as it was sent. Its files are held in memory only. */
export interface Posted {
  /** A field that was left empty is absent. */
  readonly values: Values;
  readonly ticked: readonly string[];
  /** By the names of their fields. */
  readonly files: Readonly<Partial<Record<string, SentFile>>>;
}
