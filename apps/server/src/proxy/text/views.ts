import { countUpTo, type Span } from './edits.ts';

/** A text with its escapes undone, which remembers where each part was written. */
export interface View {
  text: string;
  original(span: Span): Span;
}

export interface Escapes {
  pattern: RegExp;
  decode(escape: string): string;
}

const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00A0' };

export const jsonEscapes: Escapes = {
  pattern: /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g,
  decode: (escape) => JSON.parse(`"${escape}"`) as string,
};

export const xmlEscapes: Escapes = {
  pattern: /&(?:#\d{1,7}|#x[\da-fA-F]{1,6}|amp|lt|gt|quot|apos|nbsp);/g,
  decode(escape) {
    const name = escape.slice(1, -1);
    return NAMED[name] ?? String.fromCodePoint(Math.min(Number(name.replace('#', '0')), 0x10_ff_ff));
  },
};

export const formEscapes: Escapes = {
  // One UTF-8 character, or else one byte.
  pattern:
    /\+|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}|%[\da-f]{2}/gi,
  decode(escape) {
    if (escape === '+') return ' ';
    const bytes = Buffer.from(escape.replaceAll('%', ''), 'hex');
    return bytes.toString(bytes.length > 1 ? 'utf8' : 'latin1');
  },
};

export function plainView(text: string): View {
  return { text, original: (span) => span };
}

/** Gives `view` itself if it has none of these escapes. */
export function unescaped(view: View, { pattern, decode }: Escapes): View {
  const ends: number[] = [];
  const shifts = [0];
  const text = view.text.replace(pattern, (escape: string, offset: number) => {
    const character = decode(escape);
    ends.push(offset - shifts.at(-1)! + character.length);
    shifts.push(shifts.at(-1)! + escape.length - character.length);
    return character;
  });
  if (ends.length === 0) return view;
  const back = (index: number): number => index + shifts[countUpTo(ends, index)]!;
  return { text, original: ({ start, end }) => view.original({ start: back(start), end: back(end) }) };
}

/** The text as written, and with up to two layers of any escapes undone: a message can quote another. */
export function* everyView(text: string): Generator<View> {
  function* peel(view: View, layers: number): Generator<View> {
    yield view;
    for (const escapes of layers > 0 ? [jsonEscapes, xmlEscapes, formEscapes] : []) {
      const inner = unescaped(view, escapes);
      if (inner !== view) yield* peel(inner, layers - 1);
    }
  }
  yield* peel(plainView(text), 2);
}
