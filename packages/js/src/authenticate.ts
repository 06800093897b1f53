import type { AuthenticationToPage, FrameRole } from '@cardframe/protocol/frames/authentication';
import { type Dialog, openDialog, PHONE_WIDTH } from './dialog.ts';
import { type Account, embed, type Embedded, findContainer, languageOf } from './embed.ts';
import { refuse, toError } from './error.ts';
import { checkName } from './options.ts';

/** A payment's `action`, as your server received it. */
export interface Action {
  id: string;
  returnUrl?: string;
}

export interface AuthenticateOptions {
  /** Default: `dialog`, which a blocked `popup` also falls back to. */
  display?: 'dialog' | 'popup' | 'inline' | 'redirect';
  /** For `inline`: a selector or an element. */
  container?: string | Element;
  /** The bank's page: 250×400, 390×400 (the default), 500×600, 600×400 or full screen. Phones get the last. */
  windowSize?: '01' | '02' | '03' | '04' | '05';
  /** Default: the page's language. */
  locale?: string;
  /** Milliseconds until `timed_out`. The action itself expires after 10 minutes. */
  timeout?: number;
  /** Aborting cancels the payment, unless the bank has approved it by then. */
  signal?: AbortSignal;
}

export interface AuthenticationResult {
  status: 'succeeded' | 'failed' | 'cancelled' | 'timed_out';
  /** With `cancelled`, when it was the page that ended it: by its signal, or by removing the frame. */
  reason?: 'aborted';
}

/** Widths. */
const SIZES = { '01': 250, '02': 390, '03': 500, '04': 600, '05': 9999 };
/** Our own bar, above the bank's page. */
const BAR_HEIGHT = 44;

/** Shows the bank's challenge. The result is the service's, and reaches the page through a frame in every display. */
export function authenticate(
  account: Account,
  action: Action,
  options: AuthenticateOptions = {},
): Promise<AuthenticationResult> {
  return new Promise((resolve, reject) => {
    const { display = 'dialog', windowSize = '02', locale, timeout = 600_000, signal } = options;
    checkName('display', display, ['dialog', 'popup', 'inline', 'redirect']);
    checkName('windowSize', windowSize, Object.keys(SIZES));
    if (!/^act_\w+$/.test(action?.id)) refuse("Pass the payment's action.", 'invalid_action');

    const size = innerWidth < PHONE_WIDTH ? '05' : windowSize;
    const width = SIZES[size];
    const height = (size === '05' ? width : size === '03' ? 600 : 400) + BAR_HEIGHT;
    const url = `${account.origin}/v1/authentications/${action.id}?locale=${languageOf(locale)}`;
    const focused = document.activeElement as HTMLElement | null;
    let host = display === 'inline' ? findContainer(options.container!) : undefined;
    let frame: Embedded<object> | undefined;
    let role: FrameRole;
    let dialog: Dialog | undefined;
    let popup: Window | null | undefined;
    let aborted: boolean | undefined;

    function hide(): void {
      frame?.remove();
      dialog?.close();
      popup?.close();
      if (host) focused?.focus();
      host = undefined;
    }

    function finish(): void {
      hide();
      clearInterval(watch);
    }

    function end(as: 'cancelled' | 'timed_out'): void {
      hide();
      load(as);
    }

    function load(next: FrameRole): void {
      frame?.remove();
      role = next;
      frame = embed<object, AuthenticationToPage>(
        account,
        `authentication/${action.id}/${role}/${size}`,
        { locale },
        {
          title(text) {
            iframe.title = text;
            if (dialog) dialog.element.ariaLabel = text;
          },
          dismiss: () => end('cancelled'),
          result(status) {
            finish();
            resolve(aborted && status === 'cancelled' ? { status, reason: 'aborted' } : { status });
          },
          fail(failure) {
            // A page cannot read its own embedder policy, but that is one cause of a blocked frame.
            if (role === 'show' && failure.code === 'frame_load_failed') return load('isolated');
            finish();
            reject(toError(failure));
          },
          leave() {},
        },
        () => host && iframe.focus(),
      );
      const { iframe } = frame;
      // The bank's frame would inherit a sandbox, and each processor wants its own.
      iframe.removeAttribute('sandbox');
      iframe.allow = 'payment *;publickey-credentials-get *';
      iframe.style.cssText += !host
        ? 'display:none'
        : dialog
          ? 'height:100%'
          : `max-width:${width}px;height:${height}px;max-height:100vh`;
      (host ?? document.body).append(iframe);
    }

    if (signal?.aborted) {
      load('watch');
    } else if (display === 'redirect') {
      if (!action.returnUrl) refuse('The payment has no returnUrl.', 'return_url_required');
      top!.location.href = url;
      return;
    } else {
      if (display === 'popup') popup = open(`${url}&popup=${size}`, '', `width=${width},height=${height}`);
      if (!popup) host ??= (dialog = openDialog(width, height, () => end('cancelled'))).element;
      load(popup ? 'watch' : crossOriginIsolated ? 'isolated' : 'show');
    }

    // Neither a closed popup nor a removed frame has an event.
    const deadline = Date.now() + timeout;
    const watch = setInterval(() => {
      const removed = !frame!.iframe.isConnected;
      if (role === 'cancelled' || role === 'timed_out') return removed && load(role);
      aborted = signal?.aborted || removed;
      if (aborted) end('cancelled');
      else if (Date.now() > deadline) end('timed_out');
      else if (popup?.closed && role === 'watch') load('closed');
    }, 100);
  });
}
