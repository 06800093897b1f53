import type { FastifyInstance } from 'fastify';
import * as z from 'zod';
import { type Bank, BankError, current } from './bank.ts';
import { finishChallenge } from './issuer.ts';
import type { Entry } from './ledger.ts';
import { MESSAGE_VERSION } from './messages.ts';
import { challengePage, messagePage, postingPage, sendPage } from './pages.ts';
import { PASSING_CODE } from './scenarios.ts';

const RESULT_TIMEOUT_MS = 10_000;

// Unpadded base64url and nothing else, so that a sloppy client fails here and not at a real bank.
function encoded<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  const decode = (text: string): unknown => {
    try {
      return JSON.parse(Buffer.from(text, 'base64url').toString());
    } catch {
      return undefined;
    }
  };
  return z.preprocess((text) => (/^[\w-]+$/.test(String(text)) ? decode(String(text)) : undefined), schema);
}

function encode(message: object): string {
  return Buffer.from(JSON.stringify(message)).toString('base64url');
}

const methodForm = z.object({
  threeDSMethodData: encoded(
    z.object({ threeDSServerTransID: z.uuid(), threeDSMethodNotificationURL: z.string() }),
  ),
});
const challengeForm = z.object({
  creq: encoded(
    z.strictObject({
      messageType: z.literal('CReq'),
      messageVersion: z.literal(MESSAGE_VERSION),
      threeDSServerTransID: z.uuid(),
      acsTransID: z.uuid(),
      challengeWindowSize: z.enum(['01', '02', '03', '04', '05']),
    }),
  ),
  threeDSSessionData: z.string().max(1024).optional(),
});
const answerForm = z.object({
  transaction: z.uuid(),
  code: z.string().default(''),
  choice: z.string().optional(),
});

/** The bank as an access control server: what the shopper's browser visits. */
export function acsRoutes(app: FastifyInstance, bank: Bank): void {
  const find = (id: string): Entry => current(bank, bank.ledger.byTransaction(id));
  const isOpen = ({ report }: Entry): boolean =>
    report.status === 'challenge' || report.status === 'redirect';

  app.post('/3ds/method', (request, reply) => {
    const { threeDSServerTransID, threeDSMethodNotificationURL } = methodForm.parse(
      request.body,
    ).threeDSMethodData;
    const { scenario, urls } = find(threeDSServerTransID);
    if (threeDSMethodNotificationURL !== urls.method)
      throw new BankError(400, 'The notification URL is wrong.');
    if (scenario.method === 'silent') return sendPage(reply, messagePage('This Method never answers.'));
    return sendPage(reply, postingPage(urls.method, { threeDSMethodData: encode({ threeDSServerTransID }) }));
  });

  app.post('/3ds/challenge', (request, reply) => {
    const { creq, threeDSSessionData } = challengeForm.parse(request.body);
    const entry = find(creq.acsTransID);
    if (creq.threeDSServerTransID !== entry.report.threeDSServerTransID)
      throw new BankError(400, 'The two transaction ids do not belong together.');
    entry.challenge = { windowSize: creq.challengeWindowSize, sessionData: threeDSSessionData };
    bank.ledger.save(entry);
    return sendPage(reply, isOpen(entry) ? challengePage(entry) : closingPage(entry));
  });

  app.get<{ Params: { id: string } }>('/3ds/redirect/:id', ({ params }, reply) => {
    const entry = find(params.id);
    return sendPage(reply, isOpen(entry) ? challengePage(entry) : closingPage(entry));
  });

  app.post('/3ds/answer', async (request, reply) => {
    const { transaction, code, choice } = answerForm.parse(request.body);
    const entry = find(transaction);
    if (isOpen(entry)) {
      const passed = code.normalize('NFKC').replace(/\s/g, '') === PASSING_CODE;
      finishChallenge(entry, choice === 'cancel' ? 'cancelled' : passed ? 'passed' : 'failed', bank.now());
      bank.ledger.save(entry);
      await reportResult(entry);
    }
    return sendPage(reply, closingPage(entry));
  });
}

function result({ report }: Entry, messageType: 'RReq' | 'CRes'): object {
  const { threeDSServerTransID, acsTransID, authentication } = report;
  const transStatus = authentication?.transStatus === 'Y' ? 'Y' : 'N';
  return { messageType, messageVersion: MESSAGE_VERSION, threeDSServerTransID, acsTransID, transStatus };
}

/** The RReq goes server to server before the browser hears anything. If it is lost, the service asks. */
async function reportResult(entry: Entry): Promise<void> {
  await fetch(entry.urls.result, {
    method: 'POST',
    redirect: 'error',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(result(entry, 'RReq')),
    signal: AbortSignal.timeout(RESULT_TIMEOUT_MS),
  })
    .then((response) => response.arrayBuffer())
    .catch(() => {});
}

function closingPage(entry: Entry): string {
  if (entry.scenario.threeDSecure === 'redirect') return postingPage(entry.urls.return, {});
  const sessionData = entry.challenge?.sessionData;
  return postingPage(entry.urls.challenge, {
    cres: encode(result(entry, 'CRes')),
    ...(sessionData && { threeDSSessionData: sessionData }),
  });
}
