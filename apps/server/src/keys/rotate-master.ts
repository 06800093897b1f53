import { chownSync, readFileSync, realpathSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { audit } from '../audit/log.ts';
import type { Progress } from '../cli/progress.ts';
import { unwrapKey, wrapKey } from '../crypto/keyring.ts';
import { generateMasterKey, type MasterKey } from '../crypto/master-keys.ts';
import { nodesInTheWay } from '../nodes/objections.ts';
import { OperatorError } from '../operator-error.ts';
import type { Service } from '../service.ts';
import { flushFolderOf } from '../store/flush.ts';
import { politeTransaction } from '../store/polite-transaction.ts';

const STEP = 200;

/** How many stored keys this master key does not wrap yet. */
export async function keysToRewrap({ store: { db } }: Service, master: MasterKey): Promise<number> {
  const others = db.selectFrom('keys').where('masterKeyId', '!=', master.id);
  return (await others.select(db.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
}

/** Puts a new key first in the file. It is on disk, whole, before anything depends on it. */
export function addMasterKey(file: string): void {
  const path = realpathSync(file);
  const { mode, uid, gid } = statSync(path);
  writeFileSync(`${path}.new`, `${generateMasterKey()}\n${readFileSync(path, 'utf8')}`, {
    mode,
    flush: true,
  });
  chownSync(`${path}.new`, uid, gid);
  renameSync(`${path}.new`, path);
  flushFolderOf(path);
}

/** Wraps every stored key under the first master key. Each row names its own, so a second run goes on where one stopped. */
export async function rotateMaster(
  service: Service,
  actor: string,
  progress: Progress,
): Promise<{ masterKeyId: string; rewrapped: number }> {
  const masters = service.config.masterKeys();
  const [master] = masters;
  const total = await keysToRewrap(service, master);
  const lacking = await nodesInTheWay(service, (node) => !node.masterKeyIds.split(' ').includes(master.id));
  if (lacking.length > 0) {
    throw new OperatorError(
      `The new master key (${master.id}) has not reached ${lacking.join(', ')}. Give it to every node first. No stored key was changed.`,
    );
  }

  let rewrapped = 0;
  while ((await keysToRewrap(service, master)) > 0) {
    rewrapped += await politeTransaction(service.store, async (trx) => {
      const rows = await trx
        .selectFrom('keys')
        .selectAll()
        .where('masterKeyId', '!=', master.id)
        .orderBy('id')
        .limit(STEP)
        .forUpdate()
        .execute();
      for (const row of rows)
        await trx
          .updateTable('keys')
          .set(wrapKey(master, row, unwrapKey(masters, row)))
          .where('id', '=', row.id)
          .execute();
      audit(service, trx, {
        actor,
        action: 'master_key.rotate',
        subject: master.id,
        detail: { keys: rows.length },
      });
      return rows.length;
    });
    progress('Keys rewrapped', rewrapped, total);
  }
  await service.store.scrub();
  return { masterKeyId: master.id, rewrapped };
}
