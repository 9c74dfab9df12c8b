import { CHECK_SETUP } from './actions.ts';
import { maskNumbers, maskSsns } from './secrecy.ts';
import { firstInputIn, say, terminalText, type Wording } from './wording.ts';

interface ProblemOptions {
  /** What the reader should do about it. */
  readonly next?: Wording;
  /** Whether the same attempt may succeed later with nobody's help. */
  readonly transient?: boolean;
  /** Whether no repair of a server, folder or setting can help, so a run should stop trying. */
  readonly permanent?: true;
  /** The input at fault. By default, it is the first one that `next` mentions. */
  readonly input?: { readonly name: string };
}

/** A problem as it crosses a workflow, and as the ledger keeps it. */
export interface ProblemData {
  readonly message: string;
  readonly next?: Wording;
  readonly input?: string;
  readonly permanent?: true;
}

/** A failure put into words for a user. Its text never holds an employee's SSN. */
export class Problem extends Error implements ProblemData {
  readonly next: Wording | undefined;
  readonly transient: boolean;
  readonly permanent: true | undefined;
  /** The name of the input at fault, where a form has several. */
  readonly input: string | undefined;

  constructor(message: string, { next, transient = false, permanent, input }: ProblemOptions = {}) {
    super(message);
    this.next = next;
    this.transient = transient;
    this.permanent = permanent;
    this.input = input?.name ?? firstInputIn(next ?? '');
  }

  /**
   * Rebuilds a problem from its data. Earlier versions sent and stored only text, so `text` is used
   * if there is no data.
   */
  static from(data: ProblemData | undefined, text: string): Problem {
    if (!data) return new Problem(text);
    const { message, next, input, permanent } = data;
    return new Problem(message, {
      next,
      permanent,
      input: input === undefined ? input : { name: input },
    });
  }

  /** The cause and the next step, for a terminal, an email or a log. */
  get fullText(): string {
    return this.next === undefined ? this.message : `${this.message}\n${terminalText(this.next)}`;
  }

  /** It may quote what someone typed, so whatever looks like an SSN is masked. */
  toData(): ProblemData {
    const { message, next, input, permanent } = this;
    return JSON.parse(
      JSON.stringify({ message, next, input, permanent }),
      (_key, value: unknown) => (typeof value === 'string' ? maskSsns(value) : value),
    ) as ProblemData;
  }
}

/** The command line itself is wrong: exit status 2. */
export class UsageProblem extends Problem {}

/** All that is wrong with a form, so that a person can correct it in one go. */
export class InputProblems extends UsageProblem {
  readonly each: readonly Problem[];

  constructor(each: readonly Problem[]) {
    super(each.map(({ message }) => message).join('\n'));
    this.each = each;
  }
}

export function problemsIn(problem: Problem): readonly Problem[] {
  return problem instanceof InputProblems ? problem.each : [problem];
}

/** Libraries quote values in their errors, so only a masked copy of the message is kept. */
export function asProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const text = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
  return new Problem(`Unexpected failure: ${maskNumbers(text).slice(0, 300)}`, {
    next: say`Run \`${CHECK_SETUP}\` to check the setup.`,
    transient: true,
  });
}

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}
