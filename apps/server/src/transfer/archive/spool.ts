import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { join } from 'node:path';

const CHUNK_BYTES = 64 * 1024;

/** Room on disk for ciphertext, never for clear data. */
export interface Spool {
  size: number;
  append(bytes: Uint8Array): Promise<void>;
  read(): AsyncGenerator<Buffer>;
  close(): Promise<void>;
}

/** The file loses its name at once: nothing else can change it, and a crash leaves nothing behind. */
export async function openSpool(folder: string): Promise<Spool> {
  const path = join(folder, `.cardframe-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await unlink(path);
  const spool: Spool = {
    size: 0,
    async append(bytes) {
      await file.appendFile(bytes);
      spool.size += bytes.length;
    },
    async *read() {
      for (let position = 0; ;) {
        const { buffer, bytesRead } = await file.read({ buffer: Buffer.allocUnsafe(CHUNK_BYTES), position });
        if (bytesRead === 0) return;
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
    close: () => file.close(),
  };
  return spool;
}
