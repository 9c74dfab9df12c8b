import { CommanderError } from 'commander';
import { asProblem, UsageProblem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { terminalText } from '../../domain/wording.ts';
import { inertLines } from '../../domain/words.ts';
import type { Streams } from './streams.ts';

/** An error may quote an argument, and someone may have typed an SSN as one. */
export function safeToShow(message: string): string {
  return inertLines(maskSsns(message));
}

/** Says what went wrong, never with a stack trace, and returns the exit status. */
export function reportFailure(
  error: unknown,
  wantsJson: boolean,
  { stdout, stderr }: Streams,
): number {
  const isCommanders = error instanceof CommanderError;
  const problem = isCommanders ? new UsageProblem(error.message) : asProblem(error);
  // Commander has already printed the message for an error of its own.
  if (!isCommanders) stderr.write(`${safeToShow(problem.fullText)}\n`);
  if (wantsJson) {
    const json = {
      error: {
        message: safeToShow(problem.message),
        next: problem.next ? safeToShow(terminalText(problem.next)) : null,
      },
    };
    stdout.write(`${JSON.stringify(json)}\n`);
  }
  return problem instanceof UsageProblem ? 2 : 1;
}
