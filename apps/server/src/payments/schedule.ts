import { DAY, HOUR, MINUTE, SECOND } from '../time.ts';
import type { Scheduled } from './records.ts';

export const PROCESSOR_TIMEOUT = 25 * SECOND;
export const ACTION_LIFETIME = 10 * MINUTE;
export const HOLD_LIFETIME = 7 * DAY;
/** Processors keep an idempotency key for a day. After that, sending again could move the money again. */
export const RESEND_LIMIT = 23 * HOUR;

/** When a call that starts now is sure to be over, even if this process has died. */
export function afterCall(now: number): number {
  return now + PROCESSOR_TIMEOUT + 5 * SECOND;
}

/** Sets the next check: in 2 seconds at first, and at last every hour. */
export function checkLater(item: Scheduled, now: number): void {
  item.checkAt = now + Math.min(2 * SECOND * 2 ** item.checks++, HOUR);
}

export function checkAt(item: Scheduled, time: number | null): void {
  item.checkAt = time;
  item.checks = 0;
}
