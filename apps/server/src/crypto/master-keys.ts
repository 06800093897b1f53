import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { OperatorError } from '../operator-error.ts';
import { keyedHash } from './primitives.ts';

export interface MasterKey {
  /** Derived from the key, and safe to store and print. */
  id: string;
  key: Buffer;
}

/** Gives the master keys as they are now. The first wraps new keys; the rest only unwrap, during a rotation. */
export type MasterKeys = () => [MasterKey, ...MasterKey[]];

export const MASTER_KEY_ADVICE = 'Make one with: openssl rand -base64 32';

export function generateMasterKey(): string {
  return randomBytes(32).toString('base64');
}

/** Reads keys in base64 or hex, apart by commas or white space. `source` names where they came from, for errors. */
export function masterKeysFromText(text: string, source: string): MasterKeys {
  const [first, ...rest] = text
    .split(/[\s,"']+/)
    .filter(Boolean)
    .map((word) => parseKey(word, source));
  if (!first) throw new OperatorError(`${source} holds no master key. ${MASTER_KEY_ADVICE}`);
  return () => [first, ...rest];
}

/** Reads the file at every use, so that a running service follows a rotation. Uses are rare. */
export function masterKeysFromFile(path: string): MasterKeys {
  return () => {
    let text: string;
    try {
      text = readFileSync(path, 'utf8');
    } catch (error) {
      throw new OperatorError(
        `The master key file ${path} cannot be read (${(error as NodeJS.ErrnoException).code}).`,
      );
    }
    return masterKeysFromText(text, path)();
  };
}

function parseKey(word: string, source: string): MasterKey {
  const encoding = /^[\da-f]{64}$/i.test(word) ? 'hex' : /^[\w+/-]{43}=?$/.test(word) ? 'base64' : undefined;
  if (!encoding)
    throw new OperatorError(
      `A master key in ${source} is not 32 bytes in base64 or hex. ${MASTER_KEY_ADVICE}`,
    );
  const key = Buffer.from(word, encoding);
  return { id: keyedHash(key, 'master key id').toString('hex', 0, 8), key };
}
