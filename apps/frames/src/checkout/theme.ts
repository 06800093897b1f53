import { styleProblem } from '@cardframe/protocol/frames/style';
import { element } from '../shared/dom.ts';
import { checkNames, demand, type Options } from './options.ts';

type Rgb = number[];

const MAX_RADIUS = 24;
const PALETTES = {
  light: { background: '#ffffff', text: '#161b26', accent: '#3b4fd8', danger: '#c4162a' },
  dark: { background: '#161922', text: '#f1f3f8', accent: '#8fa0ff', danger: '#ff8f96' },
};

export const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** Only these three numbers reach the style sheet, never the merchant's text. */
function toRgb(name: string, colour: string): Rgb {
  const rule = 'must be an opaque CSS colour, without var()';
  const plain = !styleProblem({ base: { color: colour } }) && !/inherit|initial|unset|revert/i.test(colour);
  demand(plain && CSS.supports('color', colour), `theme.${name}`, rule);
  const pen = element('canvas').getContext('2d')!;
  pen.fillStyle = colour;
  // Browsers that resist fingerprinting garble pixels, so those are read only for colours beyond sRGB's syntax.
  const hex = /^#(..)(..)(..)$/.exec(pen.fillStyle);
  if (hex) return hex.slice(1).map((pair) => parseInt(pair, 16));
  pen.fillRect(0, 0, 1, 1);
  const pixel = [...pen.getImageData(0, 0, 1, 1).data];
  demand(pixel.pop() === 255, `theme.${name}`, rule);
  return pixel;
}

/** As WCAG defines it. */
function luminance(rgb: Rgb): number {
  const [red, green, blue] = rgb.map((part) =>
    part <= 10 ? part / 255 / 12.92 : ((part / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
}

/** Whether white stands out from it more than black does. */
const isDark = (rgb: Rgb): boolean => luminance(rgb) < 0.179;

function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** The root's style properties for a theme. Throws an error that names a wrong value. */
export function themeProperties(theme: Options['theme'] = {}): Record<string, string> {
  const { mode = 'auto', radius = 8, fontFamily = '' } = theme;
  checkNames('theme.mode', [mode], ['light', 'dark', 'auto']);
  demand(radius >= 0 && radius <= MAX_RADIUS, 'theme.radius', `must be 0 to ${MAX_RADIUS} pixels`);
  demand(
    !fontFamily || (!styleProblem({ base: { fontFamily } }) && CSS.supports('font-family', fontFamily)),
    'theme.fontFamily',
    'must be a list of font names',
  );

  const dark = theme.background
    ? isDark(toRgb('background', theme.background))
    : mode === 'dark' || (mode === 'auto' && prefersDark.matches);
  const scheme = dark ? 'dark' : 'light';
  const colour = (name: keyof typeof PALETTES.light): Rgb =>
    toRgb(name, theme[name] || PALETTES[scheme][name]);
  const [paper, text, accent] = [colour('background'), colour('text'), colour('accent')];
  return {
    'color-scheme': scheme,
    'font-family': fontFamily,
    '--radius': `${radius}px`,
    '--paper': paper.join(' '),
    '--text': text.join(' '),
    '--danger': colour('danger').join(' '),
    '--accent': accent.join(' '),
    '--on-accent': isDark(accent) ? '255 255 255' : '0 0 0',
    // A pale accent makes a fine button, but a focus ring that nobody sees.
    '--ring': (contrast(accent, paper) >= 3 ? accent : text).join(' '),
  };
}
