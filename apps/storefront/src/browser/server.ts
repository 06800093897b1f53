/** Calls the shop's own server: a POST if there is a body. */
export async function ask<Reply>(path: string, body?: object): Promise<Reply> {
  const response = await fetch(path, {
    headers: { accept: 'application/json', 'content-type': 'application/json' },
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
  }).catch(() => undefined);
  if (!response?.ok) throw new Error('The shop did not answer. Try again: you will not be charged twice.');
  return (await response.json()) as Reply;
}
