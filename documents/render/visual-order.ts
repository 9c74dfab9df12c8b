// Hebrew and Arabic are stored in the order they are read, but a PDF is drawn from left to right.
import { createRequire } from 'node:module';
import type { Bidi, EmbeddingLevels } from 'bidi-js';

/** Unicode's blocks for right-to-left scripts, as far as the font has letters from them. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** A character with its accents, vowel points and joiners. */
const CLUSTER = /.[\p{M}\p{Join_Control}]*/gsu;

let library: Bidi | undefined;

/** Loaded on first use, because most offices never print such text. */
function bidi(): Bidi {
  return (library ??= (createRequire(import.meta.url)('bidi-js') as () => Bidi)());
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/**
 * Applies the Unicode bidirectional algorithm to a text that is being wrapped. Call the result with
 * each line in turn, and draw the pieces that it returns from left to right. Each paragraph takes
 * the direction of its first letter, and keeps it on all of its lines.
 */
export function lineOrderer(text: string): (line: string) => string[] {
  const embedding = bidi().getEmbeddingLevels(text);
  let done = 0;
  return (line) => {
    const start = text.indexOf(line, done);
    // A line that was given an ellipsis or a hyphen is no longer part of the text.
    if (start === -1) return visualPieces(line, bidi().getEmbeddingLevels(line), 0, line.length);
    done = start + line.length;
    return visualPieces(text, embedding, start, done);
  };
}

interface Piece {
  readonly start: number;
  readonly level: number;
  readonly kind: Kind;
  text: string;
}

function visualPieces(
  text: string,
  embedding: EmbeddingLevels,
  start: number,
  end: number,
): string[] {
  const pieces: Piece[] = [];
  for (const { 0: cluster, index } of text.slice(start, end).matchAll(CLUSTER)) {
    const level = embedding.levels[start + index] ?? 0;
    const isRightToLeft = level % 2 === 1;
    const kind = kindOf(cluster, isRightToLeft);
    const shown = (isRightToLeft && bidi().getMirroredCharacter(cluster)) || cluster;
    const last = pieces.at(-1);
    if (kind !== 'single' && last?.kind === kind && last.level === level) last.text += shown;
    else pieces.push({ start: start + index, level, kind, text: shown });
  }
  const byStart = new Map(pieces.map((piece) => [piece.start, piece.text]));
  return bidi()
    .getReorderedIndices(text, embedding, start, end - 1)
    .flatMap((index) => byStart.get(index) ?? []);
}

type Kind = 'left-to-right' | 'arabic-word' | 'other-word' | 'single';

/**
 * The font library joins the letters of a word, and reverses any piece that has a character of a
 * right-to-left script. That is right for words, so they stay whole. It is wrong for Arabic digits,
 * and it misses spaces and punctuation, so those are placed one at a time.
 */
function kindOf(cluster: string, isRightToLeft: boolean): Kind {
  if (!hasRightToLeft(cluster)) return isRightToLeft ? 'single' : 'left-to-right';
  if (!/^\p{L}/u.test(cluster)) return 'single';
  return /^\p{Script_Extensions=Arabic}/u.test(cluster) ? 'arabic-word' : 'other-word';
}
