export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export function inOrder<Item extends Span>(spans: Item[]): Item[] {
  return spans.toSorted((a, b) => a.start - b.start || b.end - a.end);
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let position = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** How many of the ascending `numbers` are at most `limit`. */
export function countUpTo(numbers: number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (numbers[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Gives a function that finds which of the ordered `spans` holds the whole of another. */
export function spanFinder<Item extends Span>(spans: Item[]): (inner: Span) => Item | undefined {
  const starts = spans.map(({ start }) => start);
  return (inner) => {
    const span = spans[countUpTo(starts, inner.start) - 1];
    return span && inner.end <= span.end ? span : undefined;
  };
}
