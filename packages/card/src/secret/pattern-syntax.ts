/** A pattern as a tree. A RegExp stands for one character, and so has nothing to backtrack over. */
export type Node = RegExp | { options: Node[][] } | { repeat: Node; min: number; max: number };

const MAX_PATTERN_LENGTH = 500;

const REFUSED: [start: RegExp, name: string][] = [
  [/^\\[1-9k]/, 'backreferences'],
  [/^\(\?<?[=!]/, 'lookahead or lookbehind'],
  [/^\(\?[^:]/, 'named groups or flags'],
  [/^\\[bB]/, 'word boundaries'],
];
const CHARACTER = /^(?:\[(?:\\.|[^\\\]])*\]|\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\c\w|\\.|[^()[*+?{^$|\\])/su;
const QUANTIFIER = /^(?:[*+?]|\{(\d+)(,?)(\d*)\})\??/;

export function refusePattern(reason: string): never {
  throw new SyntaxError(`The pattern ${reason}.`);
}

/** Parses the part of JavaScript's syntax that can be matched in one pass, and refuses the rest by name. */
export function parsePattern(source: string): Node {
  if (source.length > MAX_PATTERN_LENGTH) refusePattern(`is longer than ${MAX_PATTERN_LENGTH} characters`);
  let rest = source;

  function take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(rest);
    if (match) rest = rest.slice(match[0].length);
    return match;
  }

  function options(outermost: boolean): Node {
    const found: Node[][] = [];
    do {
      // The whole value must match anyway, so anchors at the ends change nothing.
      if (outermost) take(/^\^/);
      const sequence: Node[] = [];
      while (!/^($|[|)])/.test(rest) && !(outermost && take(/^\$(?=$|\|)/))) sequence.push(repeated(atom()));
      found.push(sequence);
    } while (take(/^\|/));
    return { options: found };
  }

  function atom(): Node {
    for (const [start, name] of REFUSED) if (start.test(rest)) refusePattern(`may not use ${name}`);
    if (take(/^\((\?:)?/)) {
      const inner = options(false);
      return take(/^\)/) ? inner : refusePattern('has an unclosed group');
    }
    return oneCharacter(take(CHARACTER)?.[0] ?? refusePattern(`has a misplaced "${rest[0]}"`));
  }

  function repeated(repeat: Node): Node {
    const [token, least, comma, most] = take(QUANTIFIER) ?? [];
    if (!token) return repeat;
    if (!least) return { repeat, min: token[0] === '+' ? 1 : 0, max: token[0] === '?' ? 1 : Infinity };
    const [min, max] = [Number(least), comma ? Number(most || Infinity) : Number(least)];
    return min <= max ? { repeat, min, max } : refusePattern(`has its numbers out of order in "${token}"`);
  }

  const tree = options(true);
  return rest ? refusePattern('has a misplaced ")"') : tree;
}

function oneCharacter(token: string): RegExp {
  // People escape any punctuation, which Unicode mode forbids, so such escapes become code points.
  const strict = token.replace(/\\(.)/gsu, (escape, character: string) =>
    /[\da-z]/i.test(character) ? escape : `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
  try {
    return new RegExp(strict, 'su');
  } catch {
    return refusePattern(`has an invalid "${token}"`);
  }
}
