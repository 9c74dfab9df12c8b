import { type Font, openSync } from 'fontkit';
import { printable } from './pdf-page.ts';

const PLAIN = /^[ -~\n]*$/;

/** Such as joiners and variation selectors, which take no room and need no glyph. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/** Stands for a control code, or for a letter that was lost before it got here. */
const REPLACEMENT = '\ufffd';

const opened = new Map<string, Font>();

/** False if any character would come out as a box or a question mark. */
export function canPrint(text: string, fontFile: string): boolean {
  if (PLAIN.test(text)) return true;
  const font = opened.get(fontFile) ?? (openSync(fontFile) as Font);
  opened.set(fontFile, font);
  return (printable(text).match(/\P{ASCII}/gu) ?? []).every(
    (character) =>
      character !== REPLACEMENT &&
      (INVISIBLE.test(character) || font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)),
  );
}
