/**
 * Runs in the page, and returns the words that begin on one line and end on another. An ID, a hash
 * or an address of 25 characters or more is no word, and may break anywhere.
 */
export function splitWords() {
  const { document, NodeFilter } = globalThis as any;
  const split: string[] = [];
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node = texts.nextNode(); node; node = texts.nextNode()) {
    if (!node.parentElement?.checkVisibility() || node.parentElement.closest('.skip')) continue;
    const text = (node.textContent ?? '').replace(/\S{25,}/g, (id) => ' '.repeat(id.length));
    for (const { 0: word, index } of text.matchAll(/[\p{Script=Latin}\d]{2,}/gu)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      if (new Set([...range.getClientRects()].map(({ top }) => top)).size > 1) split.push(word);
    }
  }
  return split;
}
