import { type Style, STYLE_STATES } from '@cardframe/protocol/frames/style';
import type { Configuration } from '@cardframe/protocol/frames/to-field';

// Of equal weight, so that the order of the states decides.
const SELECTORS: Record<keyof Style, string> = {
  base: ':not(.none)',
  hover: ':hover',
  focus: ':focus',
  complete: '.complete',
  invalid: '.invalid',
  disabled: ':disabled',
  autofill: ':autofill',
  placeholder: '::placeholder',
};

let applied = '';
let added = 0;

/** Styles the inputs through the CSSOM, where a value cannot leave its property. */
export function applyStyles({ look, form, field }: Configuration): void {
  const wanted = JSON.stringify([look, form.style, field.style]);
  if (wanted === applied) return;
  applied = wanted;

  const sheet = document.styleSheets[0]!;
  for (; added; added--) sheet.deleteRule(sheet.cssRules.length - 1);
  // The look is not checked against the allow-list, so only these are read from it.
  const { color, fontFamily, fontSize, fontStyle, fontWeight, letterSpacing } = look;
  const root = document.documentElement.style;
  Object.assign(root, { color, fontFamily, fontSize, fontStyle, fontWeight, letterSpacing });

  for (const state of STYLE_STATES) {
    const properties = { ...form.style?.[state], ...field.style?.[state] };
    if (!Object.keys(properties).length) continue;
    try {
      const index = sheet.insertRule(`.box>[id]:not(span)${SELECTORS[state]}{}`, sheet.cssRules.length);
      const { style } = sheet.cssRules[index] as CSSStyleRule;
      added++;
      Object.assign(style, properties);
      // The browser forces its own colours on a filled input; these two get past that.
      if (style.color) style.setProperty('--ink', style.color);
      if (state === 'autofill' && style.backgroundColor)
        style.boxShadow ||= `inset 0 0 0 99em ${style.backgroundColor}`;
      if (state === 'placeholder' && style.color) style.opacity ||= '1';
    } catch {
      // A browser that lacks a state's selector goes without that state.
    }
  }
  root.setProperty('--ink', root.color);
}
