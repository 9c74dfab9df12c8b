/** A file that someone has uploaded or handed over, held in memory. */
export interface SentFile {
  /** The name that the sender knows it by, for messages. */
  readonly name: string;
  readonly content: Buffer;
}
