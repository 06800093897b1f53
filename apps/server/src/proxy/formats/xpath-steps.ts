import type { IDomFacade } from 'fontoxpath';
import type { Attr, Element, Node } from 'slimdom';
import { MAX_XPATH_STEPS } from '../limits.ts';

export interface Walker {
  facade: IDomFacade;
  isSpent(): boolean;
}

/**
 * The XPath engine's way through a document, which throws after a fixed number of steps. The engine sorts matches by
 * scanning their siblings, so without a limit one wide document could hold the process for minutes.
 */
export function limitedWalker(): Walker {
  let steps = 0;
  const isSpent = (): boolean => steps > MAX_XPATH_STEPS;

  function counted<Args extends unknown[], Result>(
    step: (...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => {
      const result = step(...args);
      steps += Array.isArray(result) ? result.length + 1 : 1;
      if (isSpent()) throw new RangeError('Too many steps.');
      return result;
    };
  }

  const facade: IDomFacade = {
    getAllAttributes: counted((node) => (node as Element).attributes ?? []),
    getAttribute: counted((node, name) => (node as Element).getAttribute?.(name) ?? null),
    getChildNodes: counted((node) => (node as Node).childNodes),
    getData: counted((node) => ('data' in node ? node.data : node.value)),
    getFirstChild: counted((node) => (node as Node).firstChild),
    getLastChild: counted((node) => (node as Node).lastChild),
    getNextSibling: counted((node) => (node as Node).nextSibling),
    getPreviousSibling: counted((node) => (node as Node).previousSibling),
    getParentNode: counted((node) => (node as Attr).ownerElement ?? (node as Node).parentNode),
  };
  return { facade, isSpent };
}

/** A literal, or else "//" before a bare name that has no predicate, axis or arguments. */
const DEEP_STEP = /("[^"]*"|'[^']*'|\{[^}]*\})|\/\/(?=[A-Za-z_*][\w.*-]*(?::[\w.*-]+)?\s*(?:[/|)\]]|$))/g;

/** The same selection in fewer steps: `a//b` first gathers and sorts every node below `a`. */
export function withFewerSteps(selector: string): string {
  return selector.replace(DEEP_STEP, (_, literal: string | undefined) => literal ?? '/descendant::');
}
