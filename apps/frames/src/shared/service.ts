import type { Failure } from '@cardframe/protocol/frames/to-page';

const UNREACHABLE: Failure = {
  code: 'network_error',
  message: 'The service could not be reached.',
  retryable: true,
};

/** Calls the frame's own origin, and no other. With a body it is a POST. Never rejects. */
export async function callService<Result>(
  key: string,
  path: string,
  body?: object,
): Promise<{ result: Result; error?: undefined } | { result?: undefined; error: Failure }> {
  try {
    const response = await fetch(`/v1/${path}`, {
      method: body ? 'POST' : 'GET',
      credentials: 'omit',
      headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const result = await response.json();
    return response.ok ? { result } : { error: result.error ?? UNREACHABLE };
  } catch {
    return { error: UNREACHABLE };
  }
}
