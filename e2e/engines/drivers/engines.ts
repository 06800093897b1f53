import { startFirefox } from './firefox.ts';
import { startWebKit } from './webkit.ts';

export const firefox = (preferences?: object) => startFirefox(process.env.CARDFRAME_FIREFOX!, preferences);

export const ENGINES = [
  ['Firefox', firefox],
  ['WebKit', () => startWebKit(process.env.CARDFRAME_WEBKIT_DRIVER!)],
] as const;
