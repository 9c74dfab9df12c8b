import { once } from 'node:events';
import { text as readAll } from 'node:stream/consumers';
import { paragraph, type Block } from '../../documents/blocks.ts';
import { asText } from '../../documents/render/as-text.ts';
import { folded } from '../../documents/render/folding.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import { terminalText, type Wording } from '../../domain/wording.ts';
import { jsonText } from './json.ts';
import { progressBar, type Progress } from './progress.ts';
import { safeToShow } from './report-failure.ts';
import type { CommonOptions, Result } from './result.ts';
import { widthOf, type Streams } from './streams.ts';

/** All that a command prints and asks. Standard output is kept for the result. */
export class Terminal {
  readonly #streams: Streams;
  readonly #warned = new Set<string>();
  #bar: Progress | undefined;

  constructor(streams: Streams) {
    this.#streams = streams;
  }

  get canAsk(): boolean {
    return Boolean(this.#streams.stdin.isTTY);
  }

  get isWatched(): boolean {
    return Boolean(this.#streams.stderr.isTTY);
  }

  async print({ json, text, problem }: Result, options: CommonOptions): Promise<void> {
    const { stdout, stderr } = this.#streams;
    this.endProgress();
    for await (const piece of options.json ? jsonText(json) : [asText(text, widthOf(stdout))]) {
      if (!stdout.write(piece)) await once(stdout, 'drain');
    }
    if (problem)
      stderr.write(
        `${options.json || text.length === 0 ? '' : '\n'}${folded(safeToShow(problem.fullText), widthOf(stderr))}\n`,
      );
  }

  /** Prints a message to standard error while the command works. */
  tell(blocks: readonly Block[]): void {
    this.endProgress();
    this.#streams.stderr.write(asText(blocks, widthOf(this.#streams.stderr)));
  }

  /** Prints a warning only once, even if a command that polls reports it repeatedly. */
  readonly warn = (wording: Wording): void => {
    const text = terminalText(wording);
    if (!this.#warned.has(text)) this.tell([paragraph(`Warning: ${text}`)]);
    this.#warned.add(text);
  };

  readonly progress = (label: string, done: number, total: number): void => {
    (this.#bar ??= progressBar(this.#streams.stderr)).show(label, done, total);
  };

  endProgress(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }

  async confirm(question: string, usualAnswer = false): Promise<boolean> {
    if (!this.canAsk) {
      throw new UsageProblem(
        'This needs a confirmation, and there is no terminal to ask on. Nothing was changed.',
        {
          next: 'Add --yes to confirm.',
        },
      );
    }
    const { default: ask } = await import('@inquirer/confirm');
    return ask({ message: question, default: usualAnswer }, this.#promptStreams()).catch(
      interrupted,
    );
  }

  /** Shows what is at stake and asks. It throws `declined` unless the answer is yes. */
  async requireConsent(
    stakes: readonly Block[],
    question: string,
    declined = new Problem('Nothing was changed.'),
  ): Promise<void> {
    this.tell(stakes);
    if (!(await this.confirm(question))) throw declined;
  }

  /** Asks for a line of text. Enter alone takes the answer that is `offered`. */
  async line(
    question: string,
    { offered, isRequired }: { readonly offered?: string; readonly isRequired?: boolean } = {},
  ): Promise<string> {
    const { default: ask } = await import('@inquirer/input');
    const validate = (text: string): true | string =>
      !isRequired || text.trim() !== '' || 'This needs an answer.';
    const prompt = { message: question, default: offered, validate };
    return (await ask(prompt, this.#promptStreams()).catch(interrupted)).trim();
  }

  /** Asks at a hidden prompt, or reads standard input. */
  async secret(label: string): Promise<string> {
    if (!this.canAsk) return readAll(this.#streams.stdin);
    const { default: ask } = await import('@inquirer/password');
    return ask({ message: label }, this.#promptStreams()).catch(interrupted);
  }

  #promptStreams(): { input: Streams['stdin']; output: Streams['stderr'] } {
    return { input: this.#streams.stdin, output: this.#streams.stderr };
  }
}

function interrupted(): never {
  throw new Problem('Interrupted before the question was answered.');
}
