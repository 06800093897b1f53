import { expect, test } from 'vitest';
import { readSwipe, type Swipe, swipedCard } from '../src/index.ts';

const TRACK_1 = '%B4242424242424242^DOE/JANE M.DR      ^3003101987654321?';
const TRACK_2 = ';4242424242424242=3003101987654321?';
const card = { number: '4242424242424242', expiry: '03/30' };

/** Every state on the way, with the keys that are not the reader's going into the field. */
function keyByKey(text: string) {
  let swipe: Swipe | undefined;
  let typed = '';
  return [...text].map((key) => {
    swipe = readSwipe(swipe, key, typed);
    if (!swipe && /\d/.test(key)) typed += key;
    return swipe;
  });
}

test.each([
  ['track 1', TRACK_1, 'JANE M DOE'],
  ['track 2', TRACK_2, ''],
  ['all three tracks', `${TRACK_1}${TRACK_2};011234567890123445=987654321?`, 'JANE M DOE'],
  ['track 2 after an unreadable track 1', `%E?${TRACK_2}`, ''],
  ['track 1 without a start mark', TRACK_1.slice(1), 'JANE M DOE'],
  ['track 2 without a start mark', TRACK_2.slice(1), ''],
  ['a track typed under Caps Lock', TRACK_1.toLowerCase(), 'jane m doe'],
  ['a spaced number and no name', '%B4242 4242 4242 4242^ /^3003101987?', ''],
])('reads %s, whole and key by key, and keeps none of the rest', (_, text, name) => {
  const states = keyByKey(text);
  expect(swipedCard(readSwipe(undefined, text))).toEqual({ ...card, name });
  expect(swipedCard(states.at(-1))).toEqual({ ...card, name });
  expect(JSON.stringify(states)).not.toMatch(/101|98/);
});

test.each([
  '%E?',
  ';E?',
  ';4242=3003?',
  '%B4242424242424242^DOE?',
  ';4242424242424242=30?',
  ';011234567890123445=7247241?',
])('finds no card in %j', (text) => {
  expect(swipedCard(readSwipe(undefined, text))).toBeNull();
});

test('leaves ordinary typing alone', () => {
  expect(readSwipe(undefined, '4242 4242=4242-4242')).toBeUndefined();
});
