import { unescape } from 'node:querystring';
import { ApiError } from '../../http/api-error.ts';

/** What the sender wrote after the route's name, still escaped. */
export interface Suffix {
  path: string;
  query: string;
}

const MAX_DECODINGS = 4;

function refuse(message: string): never {
  throw new ApiError('invalid_proxy_path', { message });
}

export function suffixOf(requestUrl: string): Suffix {
  const match = /^(?:https?:\/\/[^/]*)?(?:\/[^/?#]+){3}(\/[^?#]*)?(?:\?([^#]*))?$/i.exec(requestUrl);
  if (!match || /[^!-~]/.test(requestUrl)) refuse('The URL has a character that must be percent-escaped.');
  const [, path = '', query = ''] = match;
  checkPath(path);
  return { path, query };
}

/** Judges the path as the most obliging server would read it: decoded again and again, with "\" and ";" at work. */
function checkPath(path: string): void {
  let decoded = path;
  for (let count = 0; count < MAX_DECODINGS; count++) decoded = unescape(decoded).normalize('NFKC');
  if (/%([\da-f]{2}|u[\da-f]{4})|[\p{Cc}\\]/iu.test(decoded))
    refuse('The path has a backslash, a control character, or escapes within escapes.');
  if (decoded.startsWith('//') || /\/[\s+]*\.[.\s+]*([/;?#]|$)/.test(decoded))
    refuse(
      'The path must stay below the route\'s own: it may not begin with "//", or have "." or ".." in it.',
    );
}

/** The path and query to ask of the route's host. Joined as text, so that nothing in the suffix can name a host. */
export function targetPath(base: URL, { path, query }: Suffix): string {
  for (const name of new URLSearchParams(query).keys()) {
    if (base.searchParams.has(name)) refuse("The query repeats a parameter of the route's own URL.");
  }
  const search = [base.search.slice(1), query].filter(Boolean).join('&');
  return (path ? base.pathname.replace(/\/$/, '') + path : base.pathname) + (search && `?${search}`);
}
