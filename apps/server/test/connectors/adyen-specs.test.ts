import { describe, expect, test } from 'vitest';
import { adyenSpecs } from './support/adyen-specs.ts';
import { standInRig } from './support/rig.ts';
import { adyen } from './support/targets.ts';

// Every test that uses Adyen ends by checking all of its traffic (see rig.ts). This shows that the check can fail.
describe.skipIf(!adyenSpecs)("Adyen's OpenAPI files (skipped without CARDFRAME_ADYEN_SPECS)", () => {
  test('pass a real request, reply and webhook, and catch a change to each', async () => {
    const rig = await standInRig(adyen);
    await rig.pay();
    await rig.deliverNew();
    const exchange = rig.relay.exchanges[0]!;
    const { request, reply, webhook } = adyenSpecs!;
    expect([request(exchange), reply(exchange), webhook(rig.webhooks[0]!.body)]).toEqual([[], [], []]);

    for (const [from, to] of [
      ['"expiryMonth":"03"', '"expiryMonth":3'],
      ['"colorDepth":30', '"colorDepth":"30"'],
      ['"returnUrl"', '"returnURL"'],
    ]) {
      expect(request({ ...exchange, body: exchange.body.replace(from!, to!) })).toHaveLength(1);
    }
    const misspelt = exchange.reply!.body!.replace('Authorised', 'Authorized');
    expect(reply({ ...exchange, reply: { status: 200, body: misspelt } })).toHaveLength(1);
    expect(webhook(rig.webhooks[0]!.body.replace('"success":"true"', '"success":true'))).toHaveLength(1);
  });
});
