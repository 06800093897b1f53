import * as z from 'zod';
import { text } from './common.ts';
import { authenticationStatus } from './payments.ts';
import { browserFacts } from './tokens.ts';

// Between the service and its own authentication document. The action's id is the only credential.

/** EMV's challengeWindowSize: 250×400, 390×400, 500×600, 600×400, full screen. */
export const windowSize = z.enum(['01', '02', '03', '04', '05']);
export type WindowSize = z.infer<typeof windowSize>;

/** Whether a popup can still see its opener, or has been unloaded. */
const popupState = z.enum(['attached', 'detached', 'left']);
export type PopupState = z.infer<typeof popupState>;

export const visit = z.strictObject({ redirected: z.boolean().optional(), popup: popupState.optional() });
export type Visit = z.infer<typeof visit>;

export const stepAnswer = z.strictObject({
  type: z.enum(['browser_data', 'method']),
  browser: browserFacts,
  /** As the request for the document had it. A script's own requests have another. */
  acceptHeader: text(2048),
  pageOrigin: text(300).optional(),
  /** Whether the Method's frame reported back in time. */
  completed: z.boolean().optional(),
});
export type BrowserAnswer = z.infer<typeof stepAnswer>;

export const ending = z.strictObject({ status: z.enum(['cancelled', 'timed_out']) });

const bankPage = z.object({
  type: z.enum(['method', 'challenge', 'redirect']),
  url: z.string(),
  /** Sent by POST if present. */
  fields: z.record(z.string(), z.string()).optional(),
  framable: z.boolean(),
  sandbox: z.string().nullable(),
  /** Where the Method's frame ends up. */
  notificationOrigin: z.string().optional(),
});
export type BankPage = z.infer<typeof bankPage>;

/** With neither `status` nor `step`, the service is waiting for the processor. */
export const authenticationState = z.object({
  status: authenticationStatus.optional(),
  step: z.union([z.object({ type: z.literal('browser_data') }), bankPage]).optional(),
  popup: popupState.optional(),
  /** With `status`: where the redirect display ends. */
  returnUrl: z.string().optional(),
});
export type AuthenticationState = z.infer<typeof authenticationState>;
