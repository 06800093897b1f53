import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../root.ts';
import { filesIn } from './files.ts';
import { wrongImports } from './imports.ts';

test('imports run one way', () => {
  const sources = ['packages', 'apps'].flatMap((folder) => filesIn(folder, /^[^/]+\/[^/]+\/src\/.*\.tsx?$/));
  expect(sources).toContain('apps/server/src/service.ts');
  expect(sources.flatMap((path) => wrongImports(path, readFileSync(fromRoot(path), 'utf8')))).toEqual([]);
});

test.each([
  ['packages/js/src/a.ts', "import { luhn } from '@cardframe/card'"],
  ['packages/js/src/a.ts', "import { type Brand } from '@cardframe/card'"],
  ['packages/js/src/a.ts', "export * from '@cardframe/protocol/http/tokens'"],
  ['packages/js/src/a.ts', "import { connect } from 'postmessage-rpc-lite'"],
  ['packages/card/src/a.ts', "await import('../../../apps/server/src/ids.ts')"],
  ['apps/storefront/src/a.ts', "import type { Service } from '@cardframe/server/service'"],
])('%s may not: %s', (path, source) => {
  expect(wrongImports(path, source)).toHaveLength(1);
});
