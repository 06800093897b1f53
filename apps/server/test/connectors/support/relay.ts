import { EventEmitter, once } from 'node:events';
import { type Answer, json, listen, type Received } from './loopback.ts';

/** `lost`: the processor acts, and we get `answer` in place of its reply. Otherwise the request never reaches it. */
export interface Fault {
  on: RegExp;
  answer: number | Answer | 'cut' | 'silence';
  lost?: boolean;
  /** How many requests it strikes; all, until `heal()`, if absent. */
  times?: number;
}

export interface Exchange extends Received {
  /** The processor's own reply, if the request reached it. */
  reply?: Answer;
}

const NOT_PASSED_ON = [
  'host',
  'connection',
  'keep-alive',
  'content-length',
  'content-encoding',
  'transfer-encoding',
];
const passedOn = (headers: [string, unknown][]) =>
  Object.fromEntries(headers.filter(([name]) => !NOT_PASSED_ON.includes(name))) as Record<string, string>;

/** Stands between a connector and its processor, to record the traffic and to break it. */
export async function startRelay(upstream: string) {
  const exchanges: Exchange[] = [];
  const traffic = new EventEmitter();
  let faults: Fault[] = [];
  const sent = (pattern: RegExp) =>
    exchanges.filter(({ method, url }) => pattern.test(`${method} ${url.pathname}`));

  const server = await listen(async (request) => {
    const { method, url, headers, body } = request;
    const exchange: Exchange = { ...request };
    exchanges.push(exchange);
    const fault = faults.find(({ on, times }) => times !== 0 && on.test(`${method} ${url.pathname}`));
    if (fault?.times) fault.times--;
    if (!fault || fault.lost) {
      const init = {
        method,
        headers: passedOn(Object.entries(headers)),
        body: method === 'GET' ? undefined : body,
      };
      const response = await fetch(upstream + url.pathname + url.search, init).catch(() => undefined);
      if (!response) return 'cut';
      exchange.reply = {
        status: response.status,
        headers: passedOn([...response.headers]),
        body: await response.text(),
      };
    }
    traffic.emit('reply');
    if (!fault) return exchange.reply!;
    const { answer } = fault;
    return typeof answer === 'number'
      ? json(answer, { error: { message: 'A fault made by the test' } })
      : answer;
  });

  return {
    ...server,
    exchanges,
    sent,
    /** Resolves once the processor has replied to such a request. */
    async answered(pattern: RegExp) {
      while (!sent(pattern).some(({ reply }) => reply)) await once(traffic, 'reply');
    },
    fail: (fault: Fault) => void faults.push({ ...fault }),
    heal: () => void (faults = []),
  };
}
