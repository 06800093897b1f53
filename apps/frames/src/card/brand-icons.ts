import { type Brand, brandDisplayName } from '@cardframe/card';

/** Plain marks of our own, not the networks' logos: a colour, and letters where the name's first four will not do. */
const MARKS: Record<string, [colour: string, letters?: string]> = {
  visa: ['#128'],
  mastercard: ['#222'],
  maestro: ['#222'],
  'american-express': ['#06c', 'AMEX'],
  'diners-club': ['#059', 'DC'],
  discover: ['#b40'],
  jcb: ['#063'],
  unionpay: ['#056', 'UP'],
  elo: ['#222'],
  mir: ['#074'],
  hiper: ['#b40', 'H'],
  hipercard: ['#a11', 'HC'],
  naranja: ['#b40', 'N'],
  verve: ['#035', 'V'],
  rupay: ['#238', 'RuPay'],
  dankort: ['#c12', 'DK'],
  bancontact: ['#059', 'BC'],
  'cartes-bancaires': ['#067', 'CB'],
};
const SECOND_DISC: Record<string, string> = { mastercard: '#fa1', maestro: '#1ae' };

function draw(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const key in attributes) element.setAttribute(key, String(attributes[key]));
  element.append(...children);
  return element;
}

/** A 3:2 picture of a card, sized by CSS. Without a brand it is an outline, hidden from screen readers. */
export function brandIcon(brand: Brand | null): SVGElement {
  const viewBox = '0 0 36 24';
  const card = { x: 1, y: 1, width: 34, height: 22, rx: 3 };
  if (!brand) {
    const outline = {
      viewBox,
      'aria-hidden': 'true',
      fill: 'none',
      stroke: 'currentColor',
      'stroke-width': 1.5,
      opacity: 0.5,
    };
    return draw('svg', outline, draw('rect', card), draw('path', { d: 'M1 8h34M1 9h34M6 17h9' }));
  }

  const name = brandDisplayName(brand);
  const [fill, letters = name.slice(0, 4).toUpperCase()] = Object.hasOwn(MARKS, brand)
    ? MARKS[brand]!
    : ['#456'];
  const disc = (cx: number, colour: string): SVGElement =>
    draw('circle', { cx, cy: 12, r: 7, fill: colour, opacity: 0.9 });
  const lettering = {
    x: 18,
    y: 15.5,
    fill: '#fff',
    'text-anchor': 'middle',
    'font-family': 'Arial,sans-serif',
    'font-size': 9.5,
    'font-weight': 700,
  };
  const mark = Object.hasOwn(SECOND_DISC, brand)
    ? [disc(14, '#e12'), disc(22, SECOND_DISC[brand]!)]
    : [draw('text', lettering, letters)];
  return draw(
    'svg',
    { viewBox, role: 'img', 'aria-label': name },
    draw('rect', { ...card, fill, stroke: '#8886' }),
    ...mark,
  );
}
