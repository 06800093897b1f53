import { expect, test } from 'vitest';
import { CHECKOUT_WORDS } from '../../src/checkout/wording/index.ts';

const blanks = (text) => (text.match(/\{.*?\}/g) ?? []).sort();
const { en, ...others } = CHECKOUT_WORDS;

test.each(Object.entries(others))('%s is translated, and has the blanks that English has', (_, words) => {
  for (const [name, english] of Object.entries(en)) {
    expect(blanks(words[name]), name).toEqual(blanks(english));
    if (english.includes(' ')) expect(words[name], name).not.toBe(english);
  }
});
