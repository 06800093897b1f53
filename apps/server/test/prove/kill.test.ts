import { expect, test } from 'vitest';
import { startLoad } from '../support/load.ts';
import { productionVault, startNode } from '../support/production.ts';

const KILLS = 20;

test(
  `${KILLS} SIGKILLs under load lose no acknowledged write and spend no token twice`,
  { timeout: 600_000 },
  async () => {
    const vault = await productionVault();
    let node = await startNode(vault);
    const load = startLoad(() => node);
    for (let kill = 0; kill < KILLS; kill++) {
      await load.progress(3 + ((kill * 7) % 11));
      await node.stop('SIGKILL');
      node = await startNode(vault);
    }
    await load.stop();

    await load.expectNothingLostOrDoubled(node);
    expect(load.refusals).toEqual([]);
    expect(load.unanswered()).toBeGreaterThanOrEqual(KILLS);
    expect(await vault.run('audit', 'verify')).toMatchObject({ ok: true });
    const decrypted = (
      await vault.run('audit', 'list', '--action', 'token.decrypt', '--limit', '100000')
    ).map(({ subject }) => subject);
    expect(decrypted.length).toBeGreaterThanOrEqual(load.made.length);
    expect(new Set(decrypted).size).toBe(decrypted.length);
  },
);
