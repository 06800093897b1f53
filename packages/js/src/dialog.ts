/** Windows narrower than this many pixels get a dialog that fills them. */
export const PHONE_WIDTH = 480;

export interface Dialog {
  element: HTMLDialogElement;
  /** Gives focus and scrolling back to the page. It may be called again. */
  close(): void;
}

/**
 * Shows a modal dialog in the top layer, for the caller to fill and label. `dismissed` runs when the shopper asks
 * to leave it. Styles go through the CSSOM, which a policy against inline styles allows.
 */
export function openDialog(width: number, height: number, dismissed: () => void): Dialog {
  const element = document.createElement('dialog');
  const page = document.documentElement.style;
  const { overflow } = page;
  // An inline style has no media queries, but this length is huge on a phone and negative elsewhere.
  const phone = `(${PHONE_WIDTH}px - 100vw)*9999`;
  element.style.cssText = `all:revert;padding:0;border:0;overflow:hidden;max-width:100%;max-height:100%;width:max(${width}px,${phone});height:max(${height}px,${phone});border-radius:min(8px,${phone}*-1);box-shadow:0 0 0 100vmax #0007`;
  element.onclose = dismissed;
  document.body.append(element);
  element.showModal();
  page.overflow = 'hidden';
  return {
    element,
    close() {
      if (!element.onclose) return;
      element.onclose = null;
      element.close();
      element.remove();
      // Of two dialogs, the one that found the page unlocked unlocks it.
      if (overflow !== 'hidden') page.overflow = overflow;
    },
  };
}
