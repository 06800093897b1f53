export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

let last = { epochMs: 0, text: new Date(0).toISOString() };

/** The store keeps epoch milliseconds; the API speaks ISO 8601. A batch of requests asks for one time over and over. */
export function isoTime(epochMs: number): string {
  if (epochMs !== last.epochMs) last = { epochMs, text: new Date(epochMs).toISOString() };
  return last.text;
}
