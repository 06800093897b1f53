import { parseSync, type Plugin, Visitor } from 'vite';

/**
 * Node 20 gives each `{ ...a, b }` a hidden class of its own, which makes it up to twenty times slower, and slows
 * all code that reads it. `{ ...null, ...a, b }` means the same and takes the ordinary path.
 */
export const quickSpreads: Plugin = {
  name: 'quick-spreads',
  renderChunk(code, { fileName }) {
    const starts: number[] = [];
    new Visitor({
      ObjectExpression({ properties: [first, second] }) {
        if (first?.type === 'SpreadElement' && second) starts.push(first.start);
      },
    }).visit(parseSync(fileName, code).program);
    return [0, ...starts.sort((a, b) => a - b)]
      .map((start, index) => code.slice(start, starts[index]))
      .join('...null, ');
  },
};
