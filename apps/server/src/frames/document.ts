import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { browserAsset } from './assets.ts';
import { sendCompressed } from './compressed.ts';

export interface FrameDocument {
  /** `card` for apps/frames/src/SUBJECT/card.entry.ts. Its script, and the CSS that it imports, are inlined. */
  entry: string;
  title: string;
  language?: string;
  dir?: 'ltr' | 'rtl';
  /** For `documentData()` in the frame. */
  data: unknown;
  /** More CSS. Never a merchant's text. */
  style?: string;
  /** The origins that may frame it: none, if empty. */
  ancestors: string[];
  /** What it may do beyond running itself, such as `{ 'connect-src': "'self'" }`. */
  allow?: Record<string, string>;
  /** It frames other parties' pages, which an embedder policy would block. */
  embedsOthers?: boolean;
  /** Seconds that it may be cached. Default: never. */
  maxAge?: number;
}

const escapeText = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const hashSource = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** One self-contained document, and the deny-by-default policy under which exactly it runs. */
export function renderFrameDocument(document: FrameDocument): { html: string; policy: string } {
  const { entry, title, language = 'en', dir = 'ltr', data, ancestors, allow } = document;
  const script = browserAsset(`${entry}.js`);
  const style = browserAsset(`${entry}.css`) + (document.style ?? '');
  const html =
    `<!doctype html><html lang="${escapeText(language)}" dir="${dir}">` +
    `<meta name="viewport" content="width=device-width,initial-scale=1"><title>${escapeText(title)}</title>` +
    `<style>${style}</style><body>` +
    `<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>` +
    `<script>${script}</script>`;
  const directives = {
    'default-src': "'none'",
    'script-src': hashSource(script),
    'style-src': hashSource(style),
    'base-uri': "'none'",
    'form-action': "'none'",
    // A policy cannot name an IPv6 address, and browsers log an error for each that tries.
    'frame-ancestors': ancestors.filter((origin) => !origin.includes('[')).join(' ') || "'none'",
    'require-trusted-types-for': "'script'",
    ...allow,
  };
  return {
    html,
    policy: Object.entries(directives)
      .map((directive) => directive.join(' '))
      .join('; '),
  };
}

export function sendFrameDocument(
  request: FastifyRequest,
  reply: FastifyReply,
  document: FrameDocument,
): FastifyReply {
  const { html, policy } = renderFrameDocument(document);
  void reply.headers({
    'content-security-policy': policy,
    // A page under COEP may frame only a document that has both of these.
    'cross-origin-resource-policy': 'cross-origin',
    ...(!document.embedsOthers && { 'cross-origin-embedder-policy': 'require-corp' }),
    'referrer-policy': 'strict-origin',
    'cache-control': document.maxAge ? `public, max-age=${document.maxAge}` : 'no-store',
  });
  return sendCompressed(request, reply, 'text/html', html);
}
