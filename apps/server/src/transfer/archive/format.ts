import { constants } from 'node:crypto';
import * as z from 'zod';
import { OperatorError } from '../../operator-error.ts';

export const VERSION = '1.0';
export const ALGORITHM = 'RSA-OAEP-256';
export const OAEP = { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: 'sha256' };
export const MANIFEST_FILE = 'manifest.json';

/** The two kinds of archive differ only in these names. */
export const KINDS = {
  export: { file: 'records.jsonl.enc', id: 'export_id', instance: 'guardian_instance' },
  import: { file: 'tokens.jsonl.enc', id: 'import_id', instance: 'target_guardian_instance' },
} as const;
export type ArchiveKind = keyof typeof KINDS;

const bytes = z
  .string()
  .regex(/^[\w+/=\s-]+$/, 'must be base64')
  .transform((text) => Buffer.from(text, 'base64'));

/** Only what reading depends on. */
const manifest = z.object({
  version: z.literal(VERSION, `must be "${VERSION}"`),
  encryption: z.object({
    algorithm: z.literal(ALGORITHM, `must be "${ALGORITHM}"`),
    recipient: z.object({ subject: z.string() }).optional().catch(undefined),
    encrypted_key: bytes,
    iv: bytes.refine(({ length }) => length >= 8 && length <= 128, 'must be 8 to 128 bytes'),
    // A shorter tag could be forged by trying.
    tag: bytes.refine(({ length }) => length >= 12 && length <= 16, 'must be 12 to 16 bytes'),
  }),
  content: z.object({
    record_count: z.int().min(0),
    checksum: z
      .string()
      .toLowerCase()
      .regex(/^sha256:[\da-f]{64}$/, 'must be "sha256:" and 64 hex digits'),
  }),
});
export type Manifest = z.infer<typeof manifest>;

export function refuseArchive(cause: string): OperatorError {
  return new OperatorError(`${cause} Nothing was imported.`);
}

export function parseManifest(content: Buffer): Manifest {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(content));
  } catch {
    throw refuseArchive(`The archive's ${MANIFEST_FILE} is not JSON.`);
  }
  const { data, error } = manifest.safeParse(json);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  throw refuseArchive(`The archive's ${MANIFEST_FILE} is wrong at "${path.join('.')}": ${message}.`);
}
