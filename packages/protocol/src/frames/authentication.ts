import type { AuthenticationStatus } from '../http/payments.ts';

/**
 * What the authentication document is framed for. `show` holds the bank's page, and `isolated` does so under a page
 * with an embedder policy. The rest are hidden: `watch` waits for a popup's result, `closed` does so once the popup
 * seems gone, and the last two end the authentication.
 */
export const FRAME_ROLES = ['show', 'isolated', 'watch', 'closed', 'cancelled', 'timed_out'] as const;
export type FrameRole = (typeof FRAME_ROLES)[number];

export interface AuthenticationToPage {
  /** In the shopper's language. */
  title(text: string): void;
  /** The shopper pressed Close or Escape. */
  dismiss(): void;
  /** As the service has recorded it. */
  result(status: AuthenticationStatus): void;
}
