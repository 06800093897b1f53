import { acceptPorts, connect, type Handlers, type Peer } from '@cardframe/postmessage-rpc-lite';
import type { DocumentToPage, Failure } from '@cardframe/protocol/frames/to-page';
import { refuse } from './error.ts';

/** The service, and the merchant's key at it. */
export interface Account {
  key: string;
  origin: string;
}

type Messages<Map> = Record<keyof Map, (data: never) => unknown>;

export interface Embedded<Remote extends Messages<Remote>> {
  iframe: HTMLIFrameElement;
  /** Absent until the document has connected, and after it has left. */
  peer?: Peer<Remote> | undefined;
  /** Aborts when the frame is removed. */
  signal: AbortSignal;
  remove(): void;
}

const LOAD_TIMEOUT = 10_000;
/** A document says hello before it has loaded, but that may reach us a little later. */
const HELLO_LAG = 2000;

export function findContainer(target: string | Element): HTMLElement {
  const found = typeof target === 'string' ? document.querySelector(target) : target;
  if (found?.nodeType !== 1 || found.matches('input,select,textarea'))
    refuse(`No container at "${target}". Pass a <div> or its selector.`, 'invalid_container');
  return found as HTMLElement;
}

/** The primary subtag alone, so that all of a language's shoppers share one cached document. */
export function languageOf(locale?: string): string {
  return (locale || document.documentElement.lang || navigator.language).split(/[-_]/)[0]!.toLowerCase();
}

/**
 * Makes a sandboxed frame for one of the service's documents, for the caller to insert.
 * `connected` runs each time that the document has loaded.
 */
export function embed<Remote extends Messages<Remote>, Local extends Messages<Local>>(
  { key, origin }: Account,
  name: string,
  { locale, timeout = LOAD_TIMEOUT }: { locale?: string; timeout?: number },
  handlers: Handlers<Local> & DocumentToPage,
  connected: () => void,
): Embedded<Remote> {
  if (window.origin === origin || window.origin === 'null')
    refuse(`Serve this page over HTTP(S), from another origin than ${origin}.`, 'invalid_origin');

  const iframe = document.createElement('iframe');
  const controller = new AbortController();
  const { signal } = controller;
  let timer: ReturnType<typeof setTimeout>;

  function disconnect(): void {
    clearTimeout(timer);
    frame.peer?.close();
    frame.peer = undefined;
  }

  function failAfter(delay: number, code: Failure['code'], message: string): void {
    clearTimeout(timer);
    timer = setTimeout(() => handlers.fail({ code, message, retryable: true }), delay);
  }

  const frame: Embedded<Remote> = {
    iframe,
    signal,
    remove() {
      disconnect();
      controller.abort();
      iframe.remove();
    },
  };

  function expectHello(delay: number): void {
    failAfter(
      delay,
      'frame_load_failed',
      `The frame was blocked, or ${origin} sent something else. Check frame-src and the allowed origins.`,
    );
  }

  function leave(): void {
    disconnect();
    // What took the document's place may have loaded already.
    if (iframe.isConnected) expectHello(timeout);
    handlers.leave();
  }

  acceptPorts(
    () => iframe.contentWindow,
    origin,
    (port) => {
      if (frame.peer) leave();
      disconnect();
      frame.peer = connect<Remote, Local>(port, { ...handlers, leave });
      connected();
    },
    signal,
  );
  iframe.addEventListener('load', () => frame.peer || expectHello(HELLO_LAG), { signal });
  failAfter(timeout, 'timeout', `No frame in ${timeout} ms.`);

  iframe.setAttribute('sandbox', 'allow-scripts allow-same-origin');
  iframe.allow = 'autofill';
  // The service explains a refusal to an origin that it can see.
  iframe.referrerPolicy = 'origin';
  iframe.src = `${origin}/v1/frames/${name}?key=${key}&locale=${languageOf(locale)}#${window.origin}`;
  // A frame whose colour scheme differs from its document's would be opaque.
  iframe.style.cssText = 'display:block;border:0;width:100%;color-scheme:light';
  return frame;
}
