import { SECOND } from '../time.ts';

export interface Progress {
  /** `fraction` is absent where the total is unknown, as from a pipe. */
  update(text: string, fraction?: number): void;
  clear(): void;
}

/** Rewrites one line on a terminal. In a log it adds a line now and then. */
export function showProgress(stream: NodeJS.WriteStream = process.stderr): Progress {
  const interval = stream.isTTY ? SECOND / 5 : 5 * SECOND;
  const wipe = '\r\x1b[K';
  let shownAt = -Infinity;
  return {
    update(text, fraction) {
      if (performance.now() - shownAt < interval) return;
      shownAt = performance.now();
      const line = fraction === undefined ? text : `${text} (${Math.floor(Math.min(fraction, 1) * 100)}%)`;
      stream.write(stream.isTTY ? wipe + line : `${line}\n`);
    },
    clear() {
      if (stream.isTTY) stream.write(wipe);
    },
  };
}

/** Such as "1 card" and "1,200 cards". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
