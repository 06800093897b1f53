import type { StyleProperties } from '@cardframe/protocol/frames/style';
import type { Configuration } from '@cardframe/protocol/frames/to-field';

const INHERITED = ['color', 'fontFamily', 'fontSize', 'fontStyle', 'fontWeight', 'letterSpacing'] as const;

/** The container's font, colour and direction. */
export function lookOf(container: Element): Pick<Configuration, 'look' | 'rtl'> {
  const style = getComputedStyle(container);
  return {
    look: Object.fromEntries(INHERITED.map((name) => [name, style[name]])),
    rtl: style.direction === 'rtl',
  };
}

/** Calls back when the container's look may have changed, as with a switch to a dark theme. */
export function watchLook(iframe: HTMLIFrameElement, changed: () => void, signal: AbortSignal): void {
  // The frame inherits these, so a change of theirs ends a transition on it: no polling is needed.
  iframe.style.setProperty('transition', 'color 1ms,font 1ms', 'important');
  iframe.ontransitionend = (event) => {
    event.stopPropagation();
    changed();
  };
  // Nothing transitions while hidden, so look again when shown.
  const observer = new ResizeObserver(changed);
  observer.observe(iframe);
  signal.addEventListener('abort', () => observer.disconnect());
}

/** Sizes the frame before it loads: it fills a container that has a height, and else is one line tall. */
export function fit({ style }: HTMLIFrameElement, base: StyleProperties): void {
  const wanted = Object.assign(document.createElement('p').style, base);
  const around = [wanted.paddingTop, wanted.paddingBottom, wanted.borderTopWidth, wanted.borderBottomWidth];
  const line = wanted.lineHeight.replace(/^normal$/, '').replace(/\d$/, '$&em') || '1.5em';
  style.fontSize = wanted.fontSize;
  style.height = `calc(${[line, ...around].filter(parseFloat).join(' + ')})`;
  style.minHeight = style.maxHeight = '100%';
}
