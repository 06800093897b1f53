import { element, setAttributes } from '../../shared/dom.ts';
import type { Context } from '../context.ts';
import { icon } from './icons.ts';

export interface Header {
  element: HTMLElement;
  closeButton: HTMLButtonElement;
  configure(context: Context): void;
  /** Without an image, the name's first letter stands in. */
  showLogo(image?: HTMLImageElement): void;
}

/** Who is paid, for what and how much. */
export function createHeader(isTest: boolean, dismiss: () => void): Header {
  const logo = element('div', { className: 'logo' });
  const name = element('bdi');
  const badge = element('span', { className: 'badge', hidden: !isTest });
  const closeButton = element('button', { className: 'close', onclick: dismiss }, icon('close'));
  const shop = element('div', { className: 'shop' }, logo, element('h1', {}, name), badge, closeButton);
  const amount = element('bdi');
  const description = element('bdi');
  const lines = [
    element('p', { className: 'amount' }, amount),
    element('p', { className: 'description' }, description),
  ];
  const header = element('header', {}, shop, ...lines);
  setAttributes(logo, { 'aria-hidden': true });

  return {
    element: header,
    closeButton,
    configure({ options, say, amount: price }) {
      name.textContent = options.name || say('title');
      amount.textContent = price;
      description.textContent = options.description ?? '';
      badge.textContent = say('testMode');
      logo.dataset.initial = [...(options.name ?? '')][0]?.toUpperCase() ?? '';
      logo.hidden = !options.name && !options.logo;
      closeButton.hidden = Boolean(options.container);
      setAttributes(closeButton, { 'aria-label': say('close') });
      for (const line of lines) line.hidden = !line.textContent;
    },
    showLogo: (image) => logo.replaceChildren(...(image ? [image] : [])),
  };
}
