import type { BankPage } from '@cardframe/protocol/http/authentication';
import { element } from '../shared/dom.ts';
import { data } from './client.ts';

const METHOD_WAIT = 10_000;
let frames = 0;

/** Under an embedder policy a bank's page loads only in a credentialless frame, which not every browser has. */
export function canFrame(page: BankPage): boolean {
  return page.framable && (data.role !== 'isolated' || 'credentialless' in HTMLIFrameElement.prototype);
}

/** Sends the frame or window called `target` to the bank. */
export function visitBank({ url, fields }: BankPage, target: string): void {
  if (!fields) return void open(url, target);
  const inputs = Object.entries(fields).map(([name, value]) =>
    element('input', { type: 'hidden', name, value }),
  );
  const form = element('form', { method: 'post', action: url, target, hidden: true }, ...inputs);
  document.body.append(form);
  // A field could be named "submit".
  HTMLFormElement.prototype.submit.call(form);
}

/** Frames the bank's page in `host`, with the attributes that EMV 3DS prescribes. */
export function frameBank(page: BankPage, host: Element): HTMLIFrameElement {
  const frame = element('iframe', {
    name: `bank-${++frames}`,
    title: data.wording.title,
    allow: 'payment *; publickey-credentials-get *',
    hidden: page.type === 'method',
  });
  if (page.sandbox !== null) frame.setAttribute('sandbox', page.sandbox);
  if (data.role === 'isolated') frame.setAttribute('credentialless', '');
  if (!page.fields) frame.src = page.url;
  host.append(frame);
  if (page.fields) visitBank(page, frame.name);
  return frame;
}

/** Runs the 3DS Method, and gives whether it reported back within its 10 seconds. */
export function runMethod(page: BankPage): Promise<boolean> {
  if (!canFrame(page)) return Promise.resolve(false);
  const frame = frameBank(page, document.body);
  return new Promise((resolve) => {
    const timer = setTimeout(finish, METHOD_WAIT, false);
    addEventListener('message', hear);

    function hear({ source, origin }: MessageEvent): void {
      if (source === frame.contentWindow && origin === page.notificationOrigin) finish(true);
    }

    function finish(completed: boolean): void {
      clearTimeout(timer);
      removeEventListener('message', hear);
      frame.remove();
      resolve(completed);
    }
  });
}
