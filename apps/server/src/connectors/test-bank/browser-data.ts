import type { BrowserData } from '@cardframe/test-bank/messages';
import type { BrowserInfo } from '../../tokens/token.ts';

const COLOR_DEPTHS = ['48', '32', '24', '16', '15', '8', '4', '1'] as const;
const MAX_LANGUAGE_LENGTH = 8;

/** The browser in the formats of EMV 3DS 2.2, which has fewer colour depths and shorter tags than browsers do. */
export function emvBrowserData(browser: BrowserInfo): BrowserData {
  const subtags = browser.language.split('-');
  while (subtags.join('-').length > MAX_LANGUAGE_LENGTH) subtags.pop();
  return {
    browserAcceptHeader: browser.acceptHeader,
    browserUserAgent: browser.userAgent,
    browserIP: browser.ip,
    browserJavascriptEnabled: true,
    browserJavaEnabled: browser.javaEnabled,
    browserLanguage: subtags.join('-') || 'und',
    browserColorDepth: COLOR_DEPTHS.find((depth) => Number(depth) <= browser.colorDepth) ?? '1',
    browserScreenHeight: String(browser.screenHeight),
    browserScreenWidth: String(browser.screenWidth),
    browserTZ: String(browser.timeZoneOffset),
  };
}
