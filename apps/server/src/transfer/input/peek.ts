/** Reads ahead until `enough`, and gives what it read, and the whole again from its start. */
export async function peek<Item>(
  source: AsyncIterable<Item>,
  enough: (head: Item[]) => boolean,
): Promise<[head: Item[], whole: AsyncGenerator<Item>]> {
  const iterator = source[Symbol.asyncIterator]();
  const head: Item[] = [];
  while (!enough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
  }
  async function* whole(): AsyncGenerator<Item> {
    yield* head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}

/** Enough to tell a file's kind and encoding. */
const HEAD_BYTES = 1024;

export async function peekBytes(source: AsyncIterable<Buffer>): Promise<[Buffer, AsyncGenerator<Buffer>]> {
  const [head, whole] = await peek(source, (chunks) => Buffer.concat(chunks).length >= HEAD_BYTES);
  return [Buffer.concat(head).subarray(0, HEAD_BYTES), whole];
}
