import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { brotliCompress, brotliCompressSync, constants, gzipSync } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';

type Encoding = 'br' | 'gzip';

const KEPT = 512;
/** By encoding and content hash, oldest first. */
const kept = new Map<string, Buffer>();
const quality = (level: number): { params: Record<number, number> } => ({
  params: { [constants.BROTLI_PARAM_QUALITY]: level },
});

function compress(encoding: Encoding, body: string): Buffer {
  return encoding === 'br' ? brotliCompressSync(body, quality(5)) : gzipSync(body, { level: 9 });
}

function compressAndKeep(encoding: Encoding, body: string, tag: string): Buffer {
  const name = encoding + tag;
  const found = kept.get(name);
  if (found) return found;
  if (kept.size >= KEPT) kept.delete(kept.keys().next().value!);
  const quick = compress(encoding, body);
  kept.set(name, quick);
  // The best brotli takes a tenth of a second, which the first shopper should not wait for.
  if (encoding === 'br')
    void promisify(brotliCompress)(body, quality(11)).then((best) => kept.has(name) && kept.set(name, best));
  return quick;
}

function acceptedEncoding(header = ''): Encoding | undefined {
  const accepted = header
    .toLowerCase()
    .split(',')
    .filter((entry) => !/;\s*q=0(\.0*)?\s*$/.test(entry))
    .map((entry) => entry.split(';')[0]!.trim());
  return (['br', 'gzip'] as const).find((encoding) => accepted.includes(encoding));
}

/** Sends text in the best encoding that the browser takes. Set `cache-control` first: unless it forbids storing, the reply gets an ETag. */
export function sendCompressed(
  request: FastifyRequest,
  reply: FastifyReply,
  type: string,
  body: string,
): FastifyReply {
  const encoding = acceptedEncoding(request.headers['accept-encoding']);
  const vary = [reply.getHeader('vary'), 'accept-encoding'].filter(Boolean).join(', ');
  void reply.headers({ 'content-type': `${type}; charset=utf-8`, vary });

  let tag: string | undefined;
  if (reply.getHeader('cache-control') !== 'no-store') {
    tag = `W/"${createHash('sha256').update(body).digest('base64url').slice(0, 22)}"`;
    void reply.header('etag', tag);
    if (request.headers['if-none-match']?.includes(tag)) return reply.status(304).send();
  }
  if (!encoding) return reply.send(body);
  void reply.header('content-encoding', encoding);
  return reply.send(tag ? compressAndKeep(encoding, body, tag) : compress(encoding, body));
}
