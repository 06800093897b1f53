const MAX_BATCH = 256;

interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Lets calls that arrive together share one query or one commit. `run` gives a result for each item, in order.
 * A batch starts only after its calls were made, so a read is never stale.
 */
export function batched<Item, Result>(
  run: (items: Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result> {
  const queue: Waiting<Item, Result>[] = [];
  let busy = false;

  async function flush(): Promise<void> {
    const batch = queue.splice(0, MAX_BATCH);
    try {
      const results = await run(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
    busy = queue.length > 0;
    if (busy) setImmediate(flush);
  }

  return (item) =>
    new Promise((resolve, reject) => {
      queue.push({ item, resolve, reject });
      if (!busy) setImmediate(flush);
      busy = true;
    });
}
