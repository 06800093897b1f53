/**
 * Splits one CSV record. `open` means that a quoted cell is still running at the end of the text; `stray`, that a
 * cell went on after its closing quote, and was taken as it stands.
 *
 * Stream parsers lose the rest of the file to one unclosed quote. This one can be tried again from the next line.
 */
export function splitCells(text: string, separator: string): { cells: string[]; open?: true; stray?: true } {
  if (!text.includes('"')) return { cells: text.split(separator) };
  const cells: string[] = [];
  let stray: true | undefined;
  const skipSpaces = (from: number): number => {
    let index = from;
    while (text[index] === ' ') index++;
    return index;
  };
  const cellEnd = (from: number): number => {
    const index = text.indexOf(separator, from);
    return index < 0 ? text.length : index;
  };

  for (let start = 0; start <= text.length;) {
    const first = skipSpaces(start);
    const quoted = text[first] === '"';
    const close = quoted ? closingQuote(text, first + 1) : start;
    if (close < 0) return { cells, open: true };
    const end = cellEnd(close);
    if (quoted && skipSpaces(close + 1) === end) {
      cells.push(text.slice(first + 1, close).replaceAll('""', '"'));
    } else {
      if (quoted) stray = true;
      cells.push(text.slice(start, end));
    }
    start = end + 1;
  }
  return { cells, stray };
}

function closingQuote(text: string, from: number): number {
  let index = text.indexOf('"', from);
  while (index >= 0 && text[index + 1] === '"') index = text.indexOf('"', index + 2);
  return index;
}
