import { showKeptEvents } from './events-panel.ts';
import { ask } from './server.ts';

const POLL_INTERVAL = 2000;

async function reloadOnceSettled(): Promise<void> {
  const reply = await ask<{ status: string }>(`${location.pathname}/status`).catch(() => undefined);
  if (reply && reply.status !== 'processing') location.reload();
  else setTimeout(reloadOnceSettled, POLL_INTERVAL);
}

showKeptEvents();
if (document.querySelector('#receipt[data-status="processing"]')) void reloadOnceSettled();
