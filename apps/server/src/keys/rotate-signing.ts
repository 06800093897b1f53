import { audit } from '../audit/log.ts';
import type { Service } from '../service.ts';

/** Nodes sign with the new key within a second. The old one stays published for the receipts that it signed. */
export function rotateSigning(service: Service, actor: string): Promise<{ keyId: string }> {
  return service.store.exclusive('signing key', async (trx) => {
    await trx
      .updateTable('keys')
      .set({ retiredAt: service.now() })
      .where('purpose', '=', 'signing')
      .where('retiredAt', 'is', null)
      .execute();
    const keyId = await service.keyring.create(trx, 'signing');
    audit(service, trx, { actor, action: 'signing_key.rotate', subject: keyId });
    return { keyId };
  });
}
