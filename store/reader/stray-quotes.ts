/**
 * Removes the outer quotation marks that the parser leaves on a badly quoted cell. Many exports do
 * not double the marks inside a value, as in "Robert "Bo"", or put a space beside a mark. With the
 * outer pair left on, the whole name would look like a nickname. A properly quoted cell is
 * unchanged.
 */
export function withoutStrayQuotes(cell: string, quote: string): string {
  if (!cell.includes(quote)) return cell;
  const text = cell.trim();
  if (text.length < 2 || !text.startsWith(quote) || !text.endsWith(quote)) return cell;
  const inner = text.slice(1, -1).replaceAll(`\\${quote}`, quote);
  if (text === cell && !inner.includes(quote)) return cell;
  return quote === '"' && hasOddQuotes(inner) ? cell : inner;
}

/**
 * Whether a value opens with a quotation mark that is unbalanced or misplaced, so that its meaning
 * is unclear.
 */
export function hasBrokenQuotes(text: string): boolean {
  return text[0] === '"' && (hasOddQuotes(text) || /^"[^"]*"[\p{L}\d]/u.test(text));
}

function hasOddQuotes(text: string): boolean {
  return text.split('"').length % 2 === 0;
}
