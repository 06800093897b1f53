import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';

const DECODERS = new Map([
  ['gzip', promisify(unzip)],
  ['x-gzip', promisify(unzip)],
  ['deflate', promisify(unzip)],
  ['br', promisify(brotliDecompress)],
]);

/** Undoes Content-Encoding, since a compressed body cannot be searched. `fail` is told the cause. */
export async function decompress(
  body: Buffer,
  contentEncoding: string | undefined,
  limit: number,
  fail: (cause: string) => Error,
): Promise<Buffer> {
  const name = contentEncoding?.trim().toLowerCase() || 'identity';
  if (name === 'identity' || body.length === 0) return body;
  const decode = DECODERS.get(name);
  if (!decode) throw fail('has a Content-Encoding other than gzip, deflate or br');
  return decode(body, { maxOutputLength: limit }).catch((error: NodeJS.ErrnoException) => {
    throw fail(
      error.code === 'ERR_BUFFER_TOO_LARGE'
        ? `is larger than ${limit} bytes when unpacked`
        : `is not valid ${name}`,
    );
  });
}
