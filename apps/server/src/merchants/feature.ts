import { merchantIdentity } from '@cardframe/protocol/http/merchant';
import type { Feature } from '../features.ts';
import { secretKey } from '../http/types.ts';

export const feature: Feature = {
  routes(app) {
    // A receipt names its merchant, so whoever verifies one must know their own id.
    app.get(
      '/v1/merchant',
      {
        config: secretKey,
        schema: { summary: 'Say whose key this is', response: { 200: merchantIdentity } },
      },
      ({ caller: { merchant, mode } }) => ({ id: merchant.id, name: merchant.name, mode }),
    );
  },
};
