import { expect, test, vi } from 'vitest';
import { devShell, examplesIn } from '../support/doc-examples.ts';
import { recordingServer } from '../support/recording-server.ts';

const { run, tokenize } = await devShell();

/** In the docs, a text that ends in "..." stands for any that begins that way. */
const withEllipses = (_: string, value: unknown) =>
  typeof value === 'string' && value.endsWith('...')
    ? expect.stringMatching(`^${value.slice(0, -3)}.`)
    : value;

test('the example runs as written', async () => {
  const [add, pay, arrives, receiver] = examplesIn('webhooks.md', 'Example');
  const { url, requests } = await recordingServer();
  const { secret } = JSON.parse(await run(add!, { SHOP: url }));
  const payment = JSON.parse(await run(pay!, { TOKEN: await tokenize() }));
  await vi.waitFor(() => expect(requests).toHaveLength(1), { timeout: 30_000 });
  const { text, headers } = requests[0]!;
  expect(JSON.parse(text)).toMatchObject(JSON.parse(arrives!, withEllipses));

  const receive = (body: string) =>
    run('"$NODE" --input-type=module -e "$CODE"', {
      CODE: `${receiver}\nconsole.log(receive(...${JSON.stringify([body, headers, secret])}))`,
    });
  expect(await receive(text)).toBe(`Ship the order of ${payment.id}\n`);
  await expect(receive(text.replace('2400', '1'))).rejects.toThrow(/No matching signature/);
});
