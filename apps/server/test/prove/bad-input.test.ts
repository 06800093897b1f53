import { errorBody } from '@cardframe/protocol/http/common';
import { expect, test } from 'vitest';
import { serviceForFile } from '../support/per-file.ts';
import { recordingServer } from '../support/recording-server.ts';
import { badRequests, STRAY } from './bad-input.ts';
import { listOperations } from './operations.ts';
import { openShop, sampleOf, VAULTED, withVariants } from './samples.ts';

const SEED = Number(process.env.CARDFRAME_TEST_SEED ?? 1);
const USED_UP = ['token_used', 'too_many_attempts', 'not_found', 'invalid_payment_state', 'amount_too_large'];
const t = await serviceForFile();
const holds = (text: string, number: string) => text.replace(/[ -]/g, '').includes(number);

test.for(withVariants(await listOperations(t)))(
  '$name ($variant) answers bad input with no 500 and no card',
  { timeout: 300_000 },
  async (operation) => {
    const upstream = await recordingServer();
    const shop = await openShop(t, upstream.url);
    let sample = await sampleOf(t, shop, operation);
    let mayBeSpent = false;
    const faults: string[] = [];
    t.logs.length = 0;

    for (const spoil of badRequests(operation, sample.body, SEED)) {
      let change = spoil(sample.body ?? {});
      let answer = await sample.send(change);
      // An earlier request may have used up the token or the object, and then this one did not get far.
      if (mayBeSpent && USED_UP.includes(answer.body?.error?.code)) {
        sample = await sampleOf(t, shop, operation);
        mayBeSpent = false;
        change = spoil(sample.body ?? {});
        answer = await sample.send(change);
      }
      const { status, headers, text, body } = answer;
      mayBeSpent ||= status < 400;
      const reply = `${JSON.stringify([...headers])} ${text}`;
      const fault = (what: string) =>
        faults.push(`${what}: ${JSON.stringify(change).slice(0, 300)} gave ${status} ${text.slice(0, 200)}`);
      if (status >= 500) fault('a server error');
      if (status >= 400 && operation.method !== 'HEAD' && !errorBody.safeParse(body).success)
        fault('not the error shape');
      if (holds(reply, VAULTED.number)) fault('the vaulted card');
      // A merchant gets back the free text that it stored, such as metadata. Nothing else may quote a request.
      if (holds(reply, STRAY) && (status >= 400 || operation.key !== 'secretKey')) fault('the stray card');
    }

    expect(faults.slice(0, 8)).toEqual([]);
    expect(t.logs.join('')).toContain('"msg":"request"');
    expect(
      t.logs
        .filter(
          (line) => holds(line, STRAY) || holds(line, VAULTED.number) || line.includes('"level":"error"'),
        )
        .slice(0, 3),
    ).toEqual([]);
  },
);
