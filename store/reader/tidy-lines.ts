// A fast path. For simple lines, which is all that most files have, splitting gives the same cells
// as the CSV parser in a fraction of the time.

/**
 * Splits a line into cells. It gives undefined if the line needs the parser, because it has a stray
 * quotation mark or a cell that continues on the next line.
 */
export function lineSplitter(
  delimiter: string,
  quote: string,
): (line: string) => string[] | undefined {
  return (line) => {
    if (!line.includes(quote)) return line.split(delimiter);
    const cells: string[] = [];
    const ended = line + delimiter;
    for (let at = 0; at <= line.length; at++) {
      const isQuoted = line[at] === quote;
      const end = isQuoted ? line.indexOf(quote, at + 1) : ended.indexOf(delimiter, at);
      const cell = line.slice(isQuoted ? at + 1 : at, end);
      at = isQuoted ? end + 1 : end;
      if (end < 0 || cell.includes(quote) || (at < line.length && line[at] !== delimiter))
        return undefined;
      cells.push(cell);
    }
    return cells;
  };
}
