import { paragraph } from '../../documents/blocks.ts';
import { asProblem, UsageProblem } from '../../domain/problem.ts';
import { runTrial, type Trial } from '../../office/setup/trials.ts';
import type { Draft } from '../../store/home/draft-settings.ts';
import { overridesIn } from '../../store/home/settings-file.ts';
import { safeToShow } from '../terminal/report-failure.ts';
import type { Terminal } from '../terminal/terminal.ts';

/** Asks questions on a terminal, and builds a draft of the settings from the answers that work. */
export class Interview {
  draft: Draft = {};
  readonly unproven: string[] = [];
  readonly terminal: Terminal;
  readonly #home: string;
  readonly #lastAnswers = new Map<string, string>();
  #usesEnvironment = false;

  constructor(home: string, terminal: Terminal) {
    this.#home = home;
    this.terminal = terminal;
  }

  /** Asks and tries, until the answers work or the person keeps them anyway. */
  async settle(
    trial: Trial | (() => Trial),
    ask: (isRetry: boolean) => Promise<Draft>,
  ): Promise<void> {
    for (let isRetry = false; ; isRetry = true) {
      const answers = await ask(isRetry).catch((error: unknown) => this.#refuse(error));
      if (!answers) continue;
      const draft = { ...this.draft, ...answers };
      if (!(await this.#accepts(draft, typeof trial === 'function' ? trial() : trial))) continue;
      this.draft = draft;
      this.#lastAnswers.clear();
      this.#usesEnvironment = false;
      return;
    }
  }

  /** When a question comes again, the last answer is offered, so that only the mistake is retyped. */
  async required(question: string, usual?: string): Promise<string> {
    const offered = this.#lastAnswers.get(question) ?? usual;
    const answer = await this.terminal.line(question, { offered, isRequired: true });
    this.#lastAnswers.set(question, answer);
    return answer;
  }

  /** The last answer is not offered, because Enter must go on meaning "none". */
  async optional(question: string): Promise<string | undefined> {
    return (await this.terminal.line(`${question} (Enter for none)`)) || undefined;
  }

  async choice<const Choice extends string>(
    question: string,
    choices: readonly Choice[],
    usual: Choice,
  ): Promise<Choice> {
    for (;;) {
      const answer = await this.required(`${question} [${choices.join(', ')}]`, usual);
      const chosen = choices.find((choice) => choice === answer.toLowerCase());
      if (chosen) return chosen;
      this.say(`Answer with one of: ${choices.join(', ')}.`);
    }
  }

  /** A variable overrides the file, so a setting that has one is neither asked for nor saved. */
  async unlessInEnvironment(setting: string, ask: () => Promise<Draft>): Promise<Draft> {
    const override = overridesIn(process.env).find((each) => each.setting === setting);
    if (!override) return ask();
    this.#usesEnvironment = true;
    this.say(`${setting} comes from ${override.variable}, and is not saved.`);
    return {};
  }

  say(text: string): void {
    this.terminal.tell([paragraph(safeToShow(text))]);
  }

  async #accepts(draft: Draft, trial: Trial): Promise<boolean> {
    try {
      this.say(`ok: ${await runTrial(this.#home, draft, trial)}`);
      return true;
    } catch (error) {
      this.say(`FAIL: ${asProblem(error).fullText}`);
      if (error instanceof UsageProblem) {
        // No answer here can correct a variable.
        if (this.#usesEnvironment) throw error;
        return false;
      }
      if (await this.terminal.confirm('Answer again? No keeps it as it is.', true)) return false;
      this.unproven.push(trial.subject);
      return true;
    }
  }

  #refuse(error: unknown): undefined {
    if (!(error instanceof UsageProblem)) throw error;
    this.say(`FAIL: ${error.fullText}`);
    return undefined;
  }
}
