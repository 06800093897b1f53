import fc from 'fast-check';
import { expect, test } from 'vitest';
import { styleProblem } from '../src/frames/style.ts';

test('takes what real designs use', () => {
  expect(
    styleProblem({
      base: { fontFamily: '"Noto Sans", メイリオ, sans-serif', fontSize: 'calc(1em + 2px)', fontWeight: 500 },
      focus: { color: 'oklch(50% 0.1 200 / 80%)', transition: 'color .2s cubic-bezier(0,0,.2,1)' },
      placeholder: { color: 'color-mix(in srgb, #000 40%, rgb(1 2 3))' },
    }),
  ).toBeUndefined();
});

test.each([
  [{ 'input[value^="4"]': { color: 'red' } }, 'style.input[value^="4"]'],
  [{ base: 'color: red' }, 'style.base'],
  [{ base: { backgroundImage: 'none' } }, 'style.base.backgroundImage'],
  [{ base: { ':hover': { color: 'red' } } }, 'style.base.:hover'],
  [{ base: { color: 'red;}*{color:blue' } }, 'style.base.color'],
  [{ base: { color: 'var(--ink)' } }, 'style.base.color'],
  [{ base: { color: '\\75rl(x)' } }, 'style.base.color'],
  [{ base: { color: ['red'] } }, 'style.base.color'],
])('refuses %j by name', (style, name) => {
  expect(styleProblem(style)).toContain(`${name} is not allowed`);
});

test('no value with a function that loads or reads something passes', () => {
  const functions = fc.constantFrom('url(', 'URL(', 'image-set(', 'attr(', 'var(', 'src(');
  fc.assert(
    fc.property(fc.string(), functions, fc.string(), (before, name, after) => {
      expect(styleProblem({ base: { color: before + name + after } })).toBeDefined();
    }),
    { seed: 1 },
  );
});
