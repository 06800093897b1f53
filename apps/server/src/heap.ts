import { setFlagsFromString } from 'node:v8';

/** On a machine with much memory, V8 lets garbage grow to four times the live heap before it collects. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
