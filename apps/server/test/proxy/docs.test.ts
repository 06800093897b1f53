import { expect, test } from 'vitest';
import { devShell, examplesIn } from '../support/doc-examples.ts';
import { recordingServer } from '../support/recording-server.ts';

const { run, tokenize } = await devShell();

test('the outbound example runs as written', async () => {
  const [add, send, arrives, returns] = examplesIn('proxy.md', 'Outbound example');
  const { url, requests } = await recordingServer((response, { body }) => response.end(body));
  await run(add!, { PROCESSOR: url });
  expect(await run(send!, { TOKEN: await tokenize() })).toBe(returns);
  expect(requests).toMatchObject([
    { url: '/v2/charges', text: arrives, headers: { authorization: 'Bearer acme-api-key' } },
  ]);
});

test('the inbound example runs as written', async () => {
  const [add, send, arrives] = examplesIn('proxy.md', 'Inbound example');
  const { url, requests } = await recordingServer((response) => response.end('<Success/>'));
  const [key] = /rk_\w+/.exec(await run(add!, { HOTEL: url }))!;
  expect(await run(send!, { ROUTE_KEY: key })).toBe('<Success/>');
  expect(requests).toMatchObject([
    { url: '/reservations', headers: { authorization: `Basic ${btoa('partner:password')}` } },
  ]);
  expect(requests[0]!.text.replace(/tok_\w+/g, 'tok_...')).toBe(`${arrives}\n`);
});
