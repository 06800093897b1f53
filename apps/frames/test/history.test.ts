import { describe, expect, test } from 'vitest';
import { createHistory, historyKey } from '../src/fields/history.ts';

const entry = (value: string) => ({ value, display: value, caret: value.length });
const TYPES = { '+': 'insertText', '-': 'deleteContentBackward', v: 'insertFromPaste', s: '' };

/** Plays edits (`+` typing, `-` deleting, `v` a paste, `s` a script), `|` a pause, `<` undo and `>` redo. */
function play(steps: string) {
  const history = createHistory();
  let current = entry('');
  for (const step of steps) {
    if (step === '|') history.pause();
    else if ('<>'.includes(step)) current = history.step(current, step === '>');
    else {
      history.record(current, TYPES[step]);
      current = entry(current.value + step);
    }
  }
  return current.value;
}

describe('history', () => {
  test.each([
    ['a run of typing is one step', '+++<', ''],
    ['deleting starts a new step', '++--<', '++'],
    ['typing goes on from deleting', '++--+<', '++'],
    ['a pause starts a new step', '++|++<', '++'],
    ['each paste is a step', 'vv<', 'v'],
    ['typing after a paste is a step', 'v++<', 'v'],
    ["each of a script's changes is a step", 'ss<', 's'],
    ['redo goes forward again', '+v-<<<>>', '+v'],
    ['an edit drops what could be redone', '+v<->', '+-'],
    ['typing after an undo is a step', 'v|+<+<', 'v'],
    ['there is nothing beyond either end', '+<<<>>>', '+'],
  ])('%s', (_, steps, wanted) => expect(play(steps)).toBe(wanted));

  test('only the last 100 steps are kept', () => {
    expect(play('v'.repeat(103) + '<'.repeat(200))).toBe('vvv');
  });
});

test.each([
  [{ key: 'z', code: 'KeyZ', ctrlKey: true }, 'historyUndo'],
  [{ key: 'Z', code: 'KeyZ', metaKey: true, shiftKey: true }, 'historyRedo'],
  [{ key: 'y', code: 'KeyY', ctrlKey: true }, 'historyRedo'],
  // German and Russian layouts.
  [{ key: 'z', code: 'KeyY', ctrlKey: true }, 'historyUndo'],
  [{ key: 'я', code: 'KeyZ', ctrlKey: true }, 'historyUndo'],
  // AltGr, and a Mac's key for the browser's history.
  [{ key: 'ż', code: 'KeyZ', ctrlKey: true, altKey: true }, ''],
  [{ key: 'y', code: 'KeyY', metaKey: true }, ''],
  [{ key: 'z', code: 'KeyZ' }, ''],
  // Chromium's autofill sends key events that name no key.
  [{}, ''],
])('the keys %j mean "%s"', (event, wanted) => expect(historyKey(event)).toBe(wanted));
