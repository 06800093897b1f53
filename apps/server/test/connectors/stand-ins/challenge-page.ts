import type { Answer } from '../support/loopback.ts';

export const PASSING_CODE = '123456';

/** A bank's page, as a stand-in shows it. The form posts `code` to `action`. */
export function challengePage(action: string, headers: Record<string, string> = {}): Answer {
  return {
    status: 200,
    headers: { 'content-type': 'text/html; charset=utf-8', ...headers },
    body: `<!doctype html><html lang="en"><title>Stand-in bank</title>
      <meta name="viewport" content="width=device-width">
      <form method="post" action="${action}">
        <h1>Stand-in bank</h1>
        <label>Verification code <input name="code"></label> <button>Confirm</button>
      </form>`,
  };
}

export function redirectTo(url: string, query: Record<string, string>): Answer {
  const target = new URL(url);
  for (const [name, value] of Object.entries(query)) target.searchParams.set(name, value);
  return { status: 303, headers: { location: target.href } };
}
