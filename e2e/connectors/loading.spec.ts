import { startService } from '@cardframe/testing';
import { expect, test } from '@playwright/test';
import { connectStandIn } from './support.ts';

const asModule = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;
const REPORT_IMPORTS = asModule(`import { writeSync } from 'node:fs';
  export function resolve(name, context, next) {
    if (/^(stripe|@adyen)/.test(name)) writeSync(2, 'loaded ' + name + '\\n');
    return next(name, context);
  }`);
const PRELOAD = asModule(
  `import { register } from 'node:module'; register(${JSON.stringify(REPORT_IMPORTS)});`,
);

test('the built service loads an SDK only once a merchant uses it', async ({ request }) => {
  test.slow();
  const service = await startService({ env: { NODE_OPTIONS: `--import=${PRELOAD}` } });
  const standIn = await connectStandIn(service, 'stripe', '--standby');
  const loaded = () => [...new Set(service.logs().match(/(?<=^loaded ).*/gm))];
  async function pay() {
    const post = async (path: string, key: string, data: object) =>
      (
        await request.post(service.origin + path, { data, headers: { authorization: `Bearer ${key}` } })
      ).json();
    const card = {
      number: '4242424242424242',
      expMonth: 1,
      expYear: new Date().getFullYear() + 2,
      cvv: '123',
    };
    const { id: token } = await post('/v1/tokens', service.publishableKey, { type: 'card', card });
    return (await post('/v1/payments', service.secretKey, { amount: 1000, currency: 'EUR', token })).status;
  }
  try {
    expect(await pay()).toBe('succeeded');
    expect(loaded()).toEqual([]);
    await service.cli('connector', 'use', standIn.name);
    expect(await pay()).toBe('succeeded');
    await expect.poll(loaded).toEqual(['stripe']);
  } finally {
    await Promise.all([service.stop(), standIn.close()]);
  }
});
