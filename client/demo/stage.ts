import { Writable } from 'node:stream';
import { paragraph, type Block } from '../../documents/blocks.ts';
import { asText } from '../../documents/render/as-text.ts';
import { Session } from '../session.ts';
import type { Result } from '../terminal/result.ts';
import { widthOf, type Streams } from '../terminal/streams.ts';
import { Terminal } from '../terminal/terminal.ts';

/** Runs the real commands for the demo, and shows each as a user would type and see it. */
export interface Stage {
  readonly session: Session;
  /** Whether to ask before approving. */
  readonly asks: boolean;
  scene(title: string, story: string): void;
  show(blocks: readonly Block[]): void;
  play(
    typed: string,
    command: () => Promise<Result>,
    options?: { readonly quiet?: boolean },
  ): Promise<Result>;
}

export function createStage(session: Session, asks: boolean, output: Streams['stdout']): Stage {
  const show = (blocks: readonly Block[]): void =>
    void output.write(`\n${asText(blocks, widthOf(output))}`);
  return {
    session,
    asks,
    show,
    scene: (title, story) => show([paragraph(`=== ${title} ===`), paragraph(story)]),
    async play(typed, command, { quiet = false } = {}) {
      show([paragraph(`$ ssnv ${typed}`)]);
      const result = await command().finally(() => session.terminal.endProgress());
      if (!quiet || result.problem) show(result.text);
      if (result.problem) throw result.problem;
      return result;
    },
  };
}

/** A stage in the same home that shows and asks nothing. The caller must close its session. */
export function createHiddenStage(home: string): Stage {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = new Terminal({ stdin: process.stdin, stdout: nowhere, stderr: nowhere });
  return createStage(new Session(home, terminal), false, nowhere);
}
