import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';

export function textWidth(text: string): number {
  return /^[ -~À-ɏ]*$/.test(text) ? text.length : stringWidth(text);
}

/** Wraps lines that are too wide, and keeps their indentation. Words are never broken. */
export function folded(text: string, width: number): string {
  const foldLine = (line: string): string =>
    hanging(/^ */.exec(line)?.[0] ?? '', line.trimStart(), width);
  return text.split('\n').map(foldLine).join('\n');
}

/**
 * Wraps `text` with a hanging indent: `lead` begins the first line, and the other lines are
 * indented by its length.
 */
export function hanging(lead: string, text: string, width: number): string {
  return lead + linesOf(text, width - lead.length).join(`\n${' '.repeat(lead.length)}`);
}

export function linesOf(text: string, width: number): string[] {
  return textWidth(text) <= width ? [text] : wrapAnsi(text, Math.max(width, 1)).split('\n');
}
