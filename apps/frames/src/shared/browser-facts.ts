import type { BrowserFacts } from '@cardframe/protocol/http/tokens';

/** What 3-D Secure wants to know of the browser, read anew each time. */
export function browserFacts(): BrowserFacts {
  return {
    language: navigator.language,
    colorDepth: screen.colorDepth,
    screenWidth: Math.round(screen.width),
    screenHeight: Math.round(screen.height),
    timeZoneOffset: Math.round(new Date().getTimezoneOffset()),
    javaEnabled: navigator.javaEnabled(),
  };
}
