import { SECOND } from '../time.ts';

export type Progress = (what: string, done: number, total?: number) => void;

/** Reports on standard error, so that --json stays whole: at each new subject, at its end, and once a second. */
export function showProgress(): Progress {
  let subject = '';
  let shownAt = 0;
  return (what, done, total) => {
    if (what === subject && done !== total && performance.now() - shownAt < SECOND) return;
    subject = what;
    shownAt = performance.now();
    console.error(`${what}: ${done}${total === undefined ? '' : ` of ${total}`}`);
  };
}
