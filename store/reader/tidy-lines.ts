// Most files are tidy throughout, and splitting gives the parser's rows in a fraction of its time.

/** Gives a line's cells, unless it needs the parser: it has a stray quotation mark, or a cell goes on below. */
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
