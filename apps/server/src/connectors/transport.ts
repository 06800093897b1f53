import { setTimeout as delay } from 'node:timers/promises';
import { SECOND } from '../time.ts';

/** The processor gave no verdict on a request. */
export class NoVerdict extends Error {
  override name = 'NoVerdict';
  /** False only if no attempt can have been acted on. */
  readonly mayHaveActed: boolean;

  constructor(message: string, mayHaveActed: boolean) {
    super(message);
    this.mayHaveActed = mayHaveActed;
  }
}

export interface Reply {
  status: number;
  headers: Headers;
  text: string;
}

/** `verdict`: the reply says what happened. The others leave that open, and differ in whether to ask again now. */
export type Judgement = 'verdict' | 'retry' | 'give_up';

const PAUSES_MS = [250, 750];
const LONGEST_PAUSE_MS = 3 * SECOND;
const NEVER_CONNECTED = ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'UND_ERR_CONNECT_TIMEOUT'];

/** Refused before the idempotency key is looked at, so it says nothing about an earlier attempt. */
export function turnedAway(status: number | undefined): boolean {
  return status === 401 || status === 403 || status === 429;
}

function judgeByStatus({ status }: Reply): Judgement {
  if (status >= 500 || status === 408 || status === 409 || status === 429) return 'retry';
  return status >= 300 && status < 400 ? 'give_up' : 'verdict';
}

/**
 * Carries an SDK's request, which must be a GET or have an idempotency key, and repeats it until there is a verdict.
 * Neither SDK's own client stops on a signal, retries a 429, or tells whether an earlier attempt may have got through.
 */
export async function send(
  url: string,
  init: RequestInit,
  signal: AbortSignal,
  judge: (reply: Reply) => Judgement | undefined,
): Promise<Reply> {
  let mayHaveActed = false;
  let problem = 'the time was up';
  for (let attempt = 0; !signal.aborted; attempt++) {
    let pause = PAUSES_MS[attempt];
    try {
      const response = await fetch(url, { ...init, signal, redirect: 'manual' });
      const reply = { status: response.status, headers: response.headers, text: await response.text() };
      const judgement = judge(reply) ?? judgeByStatus(reply);
      if (judgement === 'verdict' && !(mayHaveActed && turnedAway(reply.status))) return reply;
      problem = `HTTP ${reply.status}`;
      mayHaveActed ||= reply.status !== 429;
      if (judgement !== 'retry') break;
      pause &&= Math.max(pause, Number(reply.headers.get('retry-after')) * SECOND || 0);
    } catch (error) {
      const code = (error as { cause?: { code?: string } }).cause?.code;
      problem = signal.aborted ? 'the time was up' : (code ?? 'the connection failed');
      mayHaveActed ||= !code || !NEVER_CONNECTED.includes(code);
    }
    if (!pause || pause > LONGEST_PAUSE_MS) break;
    await delay(pause * (1 + Math.random() / 4), undefined, { signal }).catch(() => {});
  }
  throw new NoVerdict(`No verdict from ${new URL(url).host}: ${problem}.`, mayHaveActed);
}
