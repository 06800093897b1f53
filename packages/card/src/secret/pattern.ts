import { type Node, parsePattern, refusePattern } from './pattern-syntax.ts';

/** `partial`: no match, but the beginning of one. */
export type Pattern = (value: string) => 'match' | 'partial' | 'mismatch';

/** A state with a `test` consumes one character. One without only branches. */
interface State {
  test?: RegExp;
  next: State[];
}

const MAX_STEPS = 2000;

/**
 * Compiles a pattern that the whole value must match, or throws a SyntaxError that names what is wrong.
 * Every way through the pattern is followed at once, so matching takes at most one step for each
 * character and state, whatever the pattern.
 */
export function compilePattern(source: string): Pattern {
  const end: State = { next: [] };
  let steps = 0;

  function build(node: Node, next: State): State {
    if (++steps > MAX_STEPS) refusePattern('repeats too much; set long lengths with minLength and maxLength');
    if (node instanceof RegExp) return { test: node, next: [next] };
    if ('options' in node) {
      return {
        next: node.options.map((sequence) => sequence.reduceRight((after, item) => build(item, after), next)),
      };
    }
    let state = next;
    if (node.max === Infinity) {
      state = { next: [next] };
      state.next.push(build(node.repeat, state));
    } else {
      for (let count = node.min; count < node.max; count++)
        state = { next: [build(node.repeat, state), next] };
    }
    for (let count = 0; count < node.min; count++) state = build(node.repeat, state);
    return state;
  }

  const start = build(parsePattern(source), end);
  return (value) => {
    let states = reachable([start]);
    for (const character of value) {
      states = reachable([...states].flatMap(({ test, next }) => (test?.test(character) ? next : [])));
    }
    if (states.has(end)) return 'match';
    return states.size ? 'partial' : 'mismatch';
  };
}

function reachable(from: State[]): Set<State> {
  const states = new Set(from);
  // A Set's iterator also visits what is added on the way.
  for (const { test, next } of states) if (!test) for (const state of next) states.add(state);
  return states;
}
