import { BROWSER } from '../../payments/support.ts';
import type { TestService } from '../../support/service.ts';

const submit = (url: string | URL, fields: Record<string, string>) =>
  fetch(url, { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' });

/** Answers a stand-in's challenge as a browser would, and gives the URL that it is then sent back to. */
export async function answerChallenge(node: TestService, paymentId: string, code: string): Promise<URL> {
  const row = await node.service.store.db
    .selectFrom('payments')
    .select('details')
    .where('id', '=', paymentId)
    .executeTakeFirstOrThrow();
  const { url, fields } = JSON.parse(row.details).authentication.step;
  const page = await (await (fields ? submit(url, fields) : fetch(url))).text();
  const answered = await submit(new URL(/action="([^"]+)"/.exec(page)![1]!, url), { code });
  return new URL(answered.headers.get('location')!);
}

/** What the authentication frame does when it is asked for the browser's data. */
export function sendBrowserData(node: TestService, action: { id: string }) {
  const answer = { type: 'browser_data', browser: BROWSER, acceptHeader: 'text/html' };
  return node.request('POST', `/v1/authentications/${action.id}/answer`, undefined, answer);
}
