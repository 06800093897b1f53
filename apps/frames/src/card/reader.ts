import { readSwipe, type Swipe, swipedCard, toDigits } from '@cardframe/card';
import type { Control } from '../fields/types.ts';

/** A reader types without a pause. After this long, the keys are a person's again. */
const SILENCE = 1500;

/** Takes a keyboard-style card reader's keys before they reach the number's input. */
export function addReader(control: Control): void {
  const { input, group } = control;
  let swipe: Swipe | undefined;
  /** In a swipe-only field, the digits of a reader that sends no start mark. */
  let unseen = '';
  let timer: ReturnType<typeof setTimeout>;

  function take(finished: Swipe | undefined): boolean {
    const card = swipedCard(finished);
    if (card) group.fill({ ...card });
    return Boolean(card);
  }

  function end(): void {
    const last = swipe;
    swipe = undefined;
    unseen = '';
    clearTimeout(timer);
    if (!last || last.stage === 'done') return;
    // A person's stray ";" or "%": the digits that followed it are theirs.
    if (last.stage === 'number' && !control.options.swipeOnly)
      return control.write(control.entry.value + last.number);
    control.fault = 'swipe_failed';
    group.refresh();
  }

  input.addEventListener('beforeinput', (event) => {
    const key = event.inputType === 'insertText' ? event.data : undefined;
    if (key?.length !== 1) return;
    const { swipeOnly } = control.options;
    const wasDone = swipe?.stage === 'done';
    swipe = readSwipe(swipe, key, swipeOnly ? unseen : control.entry.value);
    if (!swipe && !swipeOnly) return;
    event.preventDefault();
    unseen = swipe ? '' : unseen + toDigits(key);
    if (!wasDone) take(swipe);
    clearTimeout(timer);
    timer = setTimeout(end, SILENCE);
  });
  input.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !swipe) return;
    event.preventDefault();
    end();
  });
  input.addEventListener('blur', end);

  // A whole track at once, as from a reader that pastes.
  control.intercept = (text) => {
    const whole = readSwipe(undefined, text);
    if (take(whole)) {
      // Its Enter is still to come.
      swipe = whole;
      clearTimeout(timer);
      timer = setTimeout(end, SILENCE);
      return true;
    }
    // A broken track's data must not be taken for a number.
    if (whole && /[=^]/.test(text)) {
      swipe = { ...whole, stage: 'unreadable' };
      end();
      return true;
    }
    return Boolean(control.options.swipeOnly && text);
  };
}
