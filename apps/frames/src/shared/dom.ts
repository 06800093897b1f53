/** Makes an element from its properties. Text is only ever set as text. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** Sets attributes, and removes those that are false or absent. Leaves alone those that are already right. */
export function setAttributes(
  target: Element,
  attributes: Record<string, string | boolean | undefined>,
): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (!value) target.removeAttribute(name);
    else if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
  }
}

export function hasFocus(target: Element): boolean {
  return document.activeElement === target;
}
