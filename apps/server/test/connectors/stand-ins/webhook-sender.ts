export interface Webhook {
  body: string;
  headers: Record<string, string>;
}

export function postWebhook(url: string, { body, headers }: Webhook) {
  return fetch(url, { method: 'POST', body, headers });
}

/** Posts a stand-in's webhooks to `url`, in order, and keeps the statuses that they got. */
export function webhookSender() {
  let queue = Promise.resolve();
  const sender = {
    url: '',
    statuses: [] as number[],
    send(webhook: Webhook) {
      const { url } = sender;
      if (!url) return;
      queue = queue.then(async () => {
        const response = await postWebhook(url, webhook).catch(() => undefined);
        await response?.text();
        sender.statuses.push(response?.status ?? 0);
      });
    },
    /** Resolves once all so far have been posted. */
    drained: () => queue,
  };
  return sender;
}
