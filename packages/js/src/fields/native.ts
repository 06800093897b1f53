// What a native input gets from the page around it for free, done by hand for a frame.

/** Like `closest`, but it climbs out of shadow roots. */
function enclosing<Name extends keyof HTMLElementTagNameMap>(
  element: Element | undefined,
  name: Name,
): HTMLElementTagNameMap[Name] | undefined {
  return element && (element.closest(name) ?? enclosing((element.getRootNode() as ShadowRoot).host, name));
}

/** Enter: presses the form's default button, which does nothing while that is disabled. */
export function submitAround(container: Element): void {
  const form = enclosing(container, 'form');
  if (!form) return;
  const button = ([...form.elements] as HTMLButtonElement[]).find(({ type }) => type === 'submit');
  if (button) button.click();
  else form.requestSubmit();
}

/** Escape: the page's own key handlers come first, then a modal dialog closes unless it objects. */
export function escapeFrom(container: Element): void {
  const cancelable = true;
  const key = { key: 'Escape', keyCode: 27, bubbles: true, composed: true, cancelable };
  const dialog = enclosing(container, 'dialog');
  if (
    container.dispatchEvent(new KeyboardEvent('keydown', key)) &&
    dialog?.matches(':modal') &&
    dialog.dispatchEvent(new Event('cancel', { cancelable }))
  )
    dialog.close();
}

/** A click on the container's padding, or on a label that names or wraps the container. */
export function onLabelClick(container: Element, focus: () => void, signal: AbortSignal): void {
  const listener = ({ target }: Event): void => {
    const label = (target as Element).closest?.('label');
    const named = label?.htmlFor ? label.htmlFor === container.id : label?.contains(container);
    if (named || target === container) focus();
  };
  // A container that is not yet attached will most likely end up in the document.
  (container.isConnected ? container.getRootNode() : document).addEventListener('click', listener, {
    signal,
  });
}
