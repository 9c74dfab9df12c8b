import type { Answers, Inputs } from '../domain/inputs.ts';
import type { SentFile } from '../store/files/sent-file.ts';

/** What an action is given by either face. A file is a path from the command, or an upload from the desk. */
export type RequestFor<Declared extends Inputs> = Answers<Declared, string | SentFile>;
