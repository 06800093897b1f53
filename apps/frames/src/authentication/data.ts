import type { FrameRole } from '@cardframe/protocol/frames/authentication';
import type { WindowSize } from '@cardframe/protocol/http/authentication';
import type { AuthenticationWording } from './wording.ts';

/** What the service puts into the authentication document. */
export interface AuthenticationData {
  action: string;
  /** `popup` and `redirect` are windows of their own. */
  role: FrameRole | 'popup' | 'redirect';
  windowSize: WindowSize;
  acceptHeader: string;
  wording: AuthenticationWording;
}
