import type { Key } from './driver.ts';

/** WebDriver's code points for keys that type nothing. */
const KEYS: Record<Key, string> = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE007',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowRight: '\uE014',
  Delete: '\uE017',
};

/** WebDriver's actions for these chords: each one's keys go down in order, and then up. */
export function keyActions(chords: string[][]) {
  const actions = chords.flatMap((chord) => {
    const values = chord.map((key) => KEYS[key as Key] ?? key);
    return [
      ...values.map((value) => ({ type: 'keyDown', value })),
      ...values.toReversed().map((value) => ({ type: 'keyUp', value })),
    ];
  });
  return [{ type: 'key', id: 'keyboard', actions }];
}
