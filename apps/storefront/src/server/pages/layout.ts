import type { FastifyReply } from 'fastify';
import { SHOP_NAME } from '../catalogue.ts';
import { WAYS } from '../ways.ts';
import { type Html, html } from './html.ts';

export interface Page {
  title: string;
  /** The path of the checkout to mark in the navigation. */
  way?: string;
  main: Html;
  scripts?: Html;
}

export function ownScript(name: string): Html {
  return html`<script type="module" src="/assets/${name}.js"></script>`;
}

export function link(href: string, current: boolean, content: Html | string): Html {
  return html`<a href="${href}" ${current && html`aria-current="page"`}>${content}</a>`;
}

export function sendPage(reply: FastifyReply, { title, way, main, scripts }: Page): FastifyReply {
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${SHOP_NAME}</title>
        <link rel="icon" href="/assets/logo.svg" />
        <link rel="stylesheet" href="/assets/shop.css" />
      </head>
      <body>
        <header class="masthead">
          <a class="brand" href="/">
            <img src="/assets/logo.svg" alt="" width="42" height="42" />
            <span><b>${SHOP_NAME}</b> <span class="muted">A Cardframe demo shop</span></span>
          </a>
          <nav class="ways" aria-label="Ways to build the checkout">
            ${WAYS.map(({ path, name }) => link(path, path === way, name))}
          </nav>
        </header>
        <main aria-label="${SHOP_NAME}">${main}</main>
        <footer class="muted">Payments go to a simulated bank. No money moves, and no pottery ships.</footer>
        ${scripts}
      </body>
    </html>`;
  return reply.type('text/html; charset=utf-8').send(page.text);
}
