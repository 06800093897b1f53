import { JSONPathEnvironment, type JSONValue } from 'json-p3';
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { MAX_NESTING } from '../limits.ts';
import { unreadable } from '../text/text-body.ts';
import { checkCount, type Field, notAValue, type Select } from './format.ts';
import { scanJson } from './json.ts';

const jsonPath = new JSONPathEnvironment({ maxRecursionDepth: 2 * MAX_NESTING });

/** Throws if it is not JSONPath as RFC 9535 has it. */
export function checkJsonPath(selector: string): void {
  jsonPath.compile(selector);
}

export function readJson(text: string): Select {
  scanJson(text);
  const tree = parseTree(text)!;
  refuseRepeatedNames(tree);
  const data = JSON.parse(text) as JSONValue;

  return (selector) =>
    checkCount(jsonPath.lazyQuery(selector, data)).map(({ location }): Field => {
      const { type, offset, length, value } = findNodeAtLocation(tree, location)!;
      if (type !== 'string' && type !== 'number' && type !== 'null') throw notAValue(selector);
      const end = offset + length;
      // A number is read from the text: a card number can be too long for a double.
      const written = type === 'number' ? text.slice(offset, end) : ((value as string | null) ?? '');
      return { start: offset, end, value: written, ancestors: location.slice(0, -1), quote: '"' };
    });
}

/** A path finds only one of two properties of the same name, and the other would pass unvaulted. */
function refuseRepeatedNames({ type, children = [] }: Node): void {
  if (type === 'object' && new Set(children.map((one) => one.children![0]!.value)).size < children.length)
    throw unreadable('An object in the body has two properties of the same name.');
  for (const child of children) refuseRepeatedNames(child);
}
