import { type Line, MAX_LINE_LENGTH } from './lines.ts';

/** Turns an array of objects, or objects printed over several lines, into one line for each object. */
export async function* oneObjectPerLine(lines: AsyncIterable<Line>): AsyncGenerator<Line> {
  let open: Line | undefined;
  let depth = 0;

  function extend(object: Line, text: string, guessed?: boolean): void {
    object.tooLong ||= object.text.length + text.length > MAX_LINE_LENGTH;
    object.text = object.tooLong ? '' : `${object.text}${text}\n`;
    object.guessed ||= guessed;
  }

  for await (const line of lines) {
    if (line.tooLong && open) open.tooLong = true;
    else if (line.tooLong) yield line;
    let start = 0;
    // Strings are matched too, so that braces inside them do not count.
    for (const { 0: token, index } of line.text.matchAll(/"(?:[^"\\]|\\.)*"?|[{}]/g)) {
      if (token === '{' && depth++ === 0) {
        open = { number: line.number, text: '' };
        start = index;
      } else if (token === '}' && open && --depth === 0) {
        extend(open, line.text.slice(start, index + 1), line.guessed);
        yield open;
        open = undefined;
      }
    }
    if (open) extend(open, line.text.slice(start), line.guessed);
  }
  if (open) yield open;
}
