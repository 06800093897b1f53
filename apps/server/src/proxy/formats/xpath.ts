import fontoxpath from 'fontoxpath';
import { Document, type Element, type Node } from 'slimdom';
import { MAX_ATTRIBUTES } from '../limits.ts';
import type { Span } from '../text/edits.ts';
import { unreadable } from '../text/text-body.ts';
import { checkCount, type Field, notAValue, type Select } from './format.ts';
import { scanXml } from './xml.ts';
import { limitedWalker, withFewerSteps } from './xpath-steps.ts';

/** The route's prefixes and their URIs. The empty prefix is for names that have none. */
export type Namespaces = Record<string, string>;

function evaluate(
  selector: string,
  document: Document,
  namespaces: Namespaces,
  walker = limitedWalker(),
): Node[] {
  return fontoxpath.evaluateXPathToNodes<Node>(selector, document, walker.facade, null, {
    namespaceResolver: (prefix) => (Object.hasOwn(namespaces, prefix) ? namespaces[prefix]! : null),
  });
}

/** Throws if it is not XPath, or uses a prefix that is not among `namespaces`. */
export function checkXPath(selector: string, namespaces: Namespaces): void {
  evaluate(selector, new Document(), namespaces);
}

export function readXml(text: string, namespaces: Namespaces): Select {
  const { document, spans } = buildDocument(text);
  const walker = limitedWalker();

  function toField(selected: Node, selector: string): Field {
    // An element's text can come in several pieces, and is replaced as one.
    const node = selected.nodeType === selected.TEXT_NODE ? selected.parentNode! : selected;
    const span = spans.get(node);
    if (!span || (node as Element).firstElementChild) throw notAValue(selector);
    const ancestors: Node[] = [];
    let parent: Node | null = 'ownerElement' in node ? (node.ownerElement as Element) : node.parentNode;
    for (; parent; parent = parent.parentNode) ancestors.unshift(parent);
    return { ...span, value: node.textContent ?? '', ancestors, quote: '' };
  }

  return (selector) => {
    let nodes: Node[];
    try {
      nodes = evaluate(withFewerSteps(selector), document, namespaces, walker);
    } catch {
      if (walker.isSpent())
        throw unreadable(
          `The route's selector ${selector} takes too many steps on this body. Give it a more exact path.`,
        );
      // The library's message can quote the body.
      throw unreadable(`The route's selector ${selector} cannot be evaluated on this body.`);
    }
    return checkCount(nodes).map((node) => toField(node, selector));
  };
}

function buildDocument(text: string): { document: Document; spans: Map<Node, Span> } {
  const document = new Document();
  const spans = new Map<Node, Span>();
  let current: Node = document;
  let lastCdata: Span | undefined;

  scanXml(text, {
    doctype() {
      throw unreadable('The body has a DOCTYPE. DTDs and entities are not accepted.');
    },
    open({ uri, name, attributes }, values, contentStart) {
      const element = document.createElementNS(uri || null, name);
      checkAttributeCount(values.size);
      for (const attribute of Object.values(attributes)) {
        const node = document.createAttributeNS(attribute.uri || null, attribute.name);
        node.value = attribute.value;
        element.setAttributeNodeNS(node);
        spans.set(node, values.get(attribute.name)!);
      }
      spans.set(element, { start: contentStart, end: contentStart });
      current = current.appendChild(element);
    },
    text(value, span, cdata) {
      if (cdata) lastCdata = span;
      current.appendChild(document.createTextNode(value));
    },
    close(end) {
      const { start } = spans.get(current)!;
      const onlyCdata = current.childNodes.length === 1 && lastCdata && lastCdata.start > start;
      spans.set(current, onlyCdata ? lastCdata! : { start, end });
      current = current.parentNode!;
    },
  });
  return { document, spans };
}

/** Each attribute that is added is compared with all before it. */
function checkAttributeCount(count: number): void {
  if (count > MAX_ATTRIBUTES) throw unreadable(`An element has more than ${MAX_ATTRIBUTES} attributes.`);
}
