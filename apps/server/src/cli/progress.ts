import { SECOND } from '../time.ts';

/** `fraction` is for work whose share done is known, but not its total. */
export type Progress = (what: string, done: number, total?: number, fraction?: number) => void;

/** Reports on standard error, so that --json stays whole: at each new subject, at its end, and once a second. */
export function showProgress(): Progress {
  let subject = '';
  let shownAt = 0;
  return (what, done, total, fraction) => {
    if (what === subject && done !== total && performance.now() - shownAt < SECOND) return;
    subject = what;
    shownAt = performance.now();
    const share = fraction === undefined ? '' : ` (${Math.floor(fraction * 100)}%)`;
    console.error(`${what}: ${done}${total === undefined ? share : ` of ${total}`}`);
  };
}
