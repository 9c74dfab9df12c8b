// Text that people read both in a terminal and at the desk. Where it must name an option or a
// command, it holds that as data, and each face puts it in its own words.
import { type Action, commandLine } from './actions.ts';
import { flagOf, type Input } from './inputs.ts';

/** A plain string reads the same everywhere. The items of a list are joined with nothing between them. */
export type Wording = string | Sentence | TerminalOnly | readonly Wording[];

/** If it holds an action, the desk shows a link for that action instead of the sentence. */
interface Sentence {
  readonly parts: readonly (string | Mention | Action)[];
}

/** An input, as the command and the desk name it. */
interface Mention {
  readonly input: string;
  readonly option: string;
  readonly field: string;
}

interface TerminalOnly {
  readonly onTerminal: Wording;
  readonly atDesk: Wording;
}

/** A template tag for one sentence: say`Give ${mention(PERIOD)} a month.` or say`See: ${LIST_RUNS}` */
export function say(
  texts: TemplateStringsArray,
  ...values: readonly (string | number | Mention | Action)[]
): Wording {
  const parts = texts.flatMap((text, index) => {
    const value = values[index] ?? '';
    return [text, typeof value === 'object' ? value : String(value)];
  });
  return { parts: parts.filter((part) => part !== '') };
}

/** `--date-order dmy` in a terminal, and `"Day first" under "Order of dates"` at the desk. */
export function mention(input: Input, value?: string): Mention {
  const label = `"${input.label}"`;
  if (value === undefined) return { input: input.name, option: flagOf(input), field: label };
  const choice = input.options?.find(([each]) => each === value)?.[1];
  return {
    input: input.name,
    option: `${flagOf(input)} ${value}`,
    field: `"${choice ?? value}" under ${label}`,
  };
}

/** For what makes sense only in a terminal or an email, such as an option that the desk lacks. */
export function onTerminal(text: Wording, atDesk: Wording = ''): Wording {
  return { onTerminal: text, atDesk };
}

/** As a terminal, an email and JSON give it. */
export function terminalText(wording: Wording): string {
  if (typeof wording === 'string') return wording;
  if ('onTerminal' in wording) return terminalText(wording.onTerminal);
  if (!('parts' in wording)) return wording.map(terminalText).join('');
  return wording.parts
    .map((part) => {
      if (typeof part === 'string') return part;
      return 'do' in part ? commandLine(part) : part.option;
    })
    .join('');
}

/**
 * The text that the desk shows. Sentences that hold an action are left out, because the desk shows
 * links for those (see `actionsIn`).
 */
export function deskText(wording: Wording): string {
  const texts = sentencesAtDesk(wording).map((sentence) => {
    if (actionsInSentence(sentence).length > 0) return '';
    return sentence.parts.map((part) => (isMention(part) ? part.field : part)).join('');
  });
  return texts.join('').trim();
}

export function actionsIn(wording: Wording): Action[] {
  return sentencesAtDesk(wording).flatMap(actionsInSentence);
}

export function firstInputIn(wording: Wording): string | undefined {
  return sentencesAtDesk(wording)
    .flatMap(({ parts }) => parts)
    .find(isMention)?.input;
}

function sentencesAtDesk(wording: Wording): Sentence[] {
  if (typeof wording === 'string') return [{ parts: [wording] }];
  if ('onTerminal' in wording) return sentencesAtDesk(wording.atDesk);
  return 'parts' in wording ? [wording] : wording.flatMap(sentencesAtDesk);
}

function actionsInSentence({ parts }: Sentence): Action[] {
  return parts.filter((part) => typeof part !== 'string' && 'do' in part);
}

function isMention(part: Sentence['parts'][number]): part is Mention {
  return typeof part !== 'string' && 'input' in part;
}
