import { Argument, type Command } from 'commander';
import { dataFolder, developmentKeyFile } from '../cli/environment.ts';
import {
  chooseMerchant,
  merchantOption,
  type MerchantOptions,
  operatorCommand,
  operatorName,
  type OperatorOptions,
  print,
  withService,
} from '../cli/operator.ts';
import { showProgress } from '../cli/progress.ts';
import { table } from '../cli/table.ts';
import { MASTER_KEY_ADVICE } from '../crypto/master-keys.ts';
import { listMerchants } from '../merchants/merchants.ts';
import { OperatorError } from '../operator-error.ts';
import type { Service } from '../service.ts';
import { isoTime } from '../time.ts';
import { rotateData } from './rotate-data.ts';
import { addMasterKey, keysToRewrap, rotateMaster } from './rotate-master.ts';
import { rotateSigning } from './rotate-signing.ts';
import { recordsByKey } from './sealed-rows.ts';

const KINDS = ['master', 'data', 'signing'] as const;
type Kind = (typeof KINDS)[number];
type RotateOptions = MerchantOptions & { generate?: boolean };

export function addRotationCommands(keys: Command): void {
  operatorCommand(
    keys,
    'rotate',
    'rotate encryption and signing keys while the service runs; run it again to resume',
  )
    .addArgument(
      new Argument('[kind...]', 'default: data, signing, and master if a new one is waiting').choices(KINDS),
    )
    .addOption(merchantOption())
    .option('--generate', 'make the new master key, and put it first in the master key file')
    .action((kinds: Kind[], options: RotateOptions) =>
      withService(options, (service) => rotate(service, kinds, options)),
    );
  operatorCommand(keys, 'status', 'show the encryption and signing keys, their ages and their use').action(
    (options: OperatorOptions) => withService(options, (service) => status(service, options)),
  );
}

async function rotate(service: Service, named: Kind[], options: RotateOptions): Promise<void> {
  const { merchant } = options;
  if (merchant !== undefined && (options.generate || named.some((kind) => kind !== 'data')))
    throw new OperatorError('Only data keys belong to one merchant. Leave out --merchant.');
  const merchants =
    merchant === undefined
      ? await listMerchants(service.store.db)
      : [await chooseMerchant(service, merchant)];
  const kinds: Kind[] = named.length > 0 ? named : merchant === undefined ? ['data', 'signing'] : ['data'];
  const waiting = (await keysToRewrap(service, service.config.masterKeys()[0])) > 0;
  const progress = showProgress();
  const result: Partial<Record<Kind, object>> = {};
  const lines: string[] = [];

  // First, since it also makes sure that every node can read the keys that the other kinds are about to make.
  if (waiting || options.generate || kinds.includes('master')) {
    if (!waiting) provideNewMasterKey(service, options);
    const master = (result.master = await rotateMaster(service, operatorName(), progress));
    lines.push(
      master.rewrapped > 0
        ? `Master key ${master.masterKeyId} now wraps every key. Take the old one off the nodes, and keep it for older backups.`
        : `Master key ${master.masterKeyId} already wraps every key. A new one must come first in the list.`,
    );
  }
  if (kinds.includes('data')) {
    const data = (result.data = await rotateData(
      service,
      operatorName(),
      merchants.map(({ id }) => id),
      progress,
    ));
    lines.push(
      `${data.resumed ? 'Finished the rotation of' : 'Rotated'} the data keys. Merchants: ${data.merchants}. Records: ${data.reencrypted}.`,
    );
    if (data.damaged.length > 0) {
      lines.push(`These records are damaged, and were left as they are: ${data.damaged.join(', ')}`);
      process.exitCode = 1;
    }
  }
  if (kinds.includes('signing')) {
    const signing = (result.signing = await rotateSigning(service, operatorName()));
    lines.push(`Receipts are now signed with ${signing.keyId}.`);
  }
  print(options, result, lines.join('\n'));
}

function provideNewMasterKey({ config }: Service, options: RotateOptions): void {
  const { CARDFRAME_MASTER_KEY: text, CARDFRAME_MASTER_KEY_FILE: file } = process.env;
  if (!text && !file) return addMasterKey(developmentKeyFile(dataFolder(options.data, process.env)));
  if (options.generate && file) return addMasterKey(file);
  if (options.generate)
    throw new OperatorError('--generate needs CARDFRAME_MASTER_KEY_FILE: it cannot change your environment.');
  if (config.masterKeys().length === 1) {
    throw new OperatorError(
      `There is no new master key. Put one before the old one, as NEW,OLD, here and on every node${file ? ', or pass --generate' : ''}. ${MASTER_KEY_ADVICE}`,
    );
  }
}

async function status({ store }: Service, options: OperatorOptions): Promise<void> {
  const counts = await recordsByKey(store);
  const rotating = (await store.db.selectFrom('dataKeyRotations').select('id').execute()).map(({ id }) => id);
  const rows = await store.db.selectFrom('keys').selectAll().orderBy('purpose').orderBy('id').execute();
  const keys = rows.map(({ id, purpose, merchantId, masterKeyId, createdAt, retiredAt }) => ({
    id,
    purpose,
    merchantId,
    masterKeyId,
    createdAt: isoTime(createdAt),
    retiredAt: retiredAt === null ? null : isoTime(retiredAt),
    records: purpose === 'data' ? (counts.get(id) ?? 0) : undefined,
  }));
  const text = table([
    ['ID', 'PURPOSE', 'MERCHANT', 'MASTER KEY', 'MADE', 'RETIRED', 'RECORDS'],
    ...keys.map((key) => [
      key.id,
      key.purpose,
      key.merchantId ?? '',
      key.masterKeyId,
      key.createdAt.slice(0, 10),
      key.retiredAt?.slice(0, 10) ?? '',
      String(key.records ?? ''),
    ]),
  ]);
  const note =
    rotating.length > 0 ? '\nA rotation has not ended. "cardframe keys rotate data" resumes it.' : '';
  print(options, { keys, rotating }, text + note);
}
