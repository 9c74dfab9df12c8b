import { paragraph } from '../documents/blocks.ts';
import { HomeConnections } from '../office/home-connections.ts';
import { keyHolder } from '../office/key-holder.ts';
import type { Caller, ActionContext } from '../office/context.ts';
import type { CommonOptions } from './terminal/result.ts';
import { Terminal } from './terminal/terminal.ts';

/** What one command works with: its home's settings and connections, and the terminal. */
export class Session extends HomeConnections {
  readonly terminal: Terminal;

  constructor(home: string, terminal: Terminal) {
    super(home);
    this.terminal = terminal;
  }

  context(options: CommonOptions): Promise<ActionContext> {
    return this.openFor(this.caller(options));
  }

  caller({ as, json }: CommonOptions): Caller {
    const { terminal } = this;
    const askYesOrNo: Caller['askYesOrNo'] = ({ background, question }) => {
      terminal.tell([paragraph(background)]);
      return terminal.confirm(question);
    };
    return {
      ...keyHolder(this, as),
      warn: terminal.warn,
      progress: terminal.progress,
      tell: (blocks) => terminal.tell(blocks),
      askYesOrNo: terminal.canAsk && terminal.isWatched && !json ? askYesOrNo : undefined,
    };
  }
}
