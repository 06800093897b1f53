/** Where several states hold, the later one wins. */
export const STYLE_STATES = [
  'base',
  'hover',
  'focus',
  'complete',
  'invalid',
  'disabled',
  'autofill',
  'placeholder',
] as const;

// None of these takes a URL, or can make the frame's size depend on its value.
const PROPERTIES = [
  'color',
  'backgroundColor',
  'caretColor',
  'opacity',
  'fontFamily',
  'fontSize',
  'fontStyle',
  'fontWeight',
  'fontStretch',
  'fontVariant',
  'fontVariantNumeric',
  'fontFeatureSettings',
  'WebkitFontSmoothing',
  'letterSpacing',
  'wordSpacing',
  'lineHeight',
  'textAlign',
  'textDecoration',
  'textShadow',
  'textTransform',
  'padding',
  'paddingTop',
  'paddingRight',
  'paddingBottom',
  'paddingLeft',
  'border',
  'borderBottom',
  'borderColor',
  'borderRadius',
  'boxShadow',
  'outline',
  'outlineOffset',
  'transition',
] as const;

export type StyleProperties = Partial<Record<(typeof PROPERTIES)[number], string | number>>;
export type Style = Partial<Record<(typeof STYLE_STATES)[number], StyleProperties>>;

const FUNCTIONS = /\b(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?|calc|min|max|clamp|cubic-bezier)\(/gi;
const PLAIN = /^[\p{L}\p{M}\w\s#%.,'"/+*)-]{0,500}$/u;

const isObject = (value: unknown): value is object => Object(value) === value;

/** What is wrong with a style, by name. Nothing if all of it is allowed. */
export function styleProblem(style: object = {}): string | undefined {
  for (const [state, properties] of Object.entries(style)) {
    if (!STYLE_STATES.includes(state as never) || !isObject(properties))
      return `style.${state} is not allowed. Use objects named ${STYLE_STATES.join(', ')}.`;
    for (const [name, value] of Object.entries(properties)) {
      const refused = `style.${state}.${name} is not allowed. Use `;
      if (!PROPERTIES.includes(name as never)) return `${refused}${PROPERTIES.join(', ')}.`;
      if (isObject(value) || !PLAIN.test(String(value).replace(FUNCTIONS, '')))
        return `${refused}a plain value, without url() or var().`;
    }
  }
}
