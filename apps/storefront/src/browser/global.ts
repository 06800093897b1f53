import type { Cardframe } from '@cardframe/js';
import { page } from './state.ts';

/** What /v1/cardframe.js puts on the window. It knows the service from its own URL. */
declare const window: { Cardframe(options: { key: string }): Cardframe };

export const cardframe = window.Cardframe({ key: page.key });
