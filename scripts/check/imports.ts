import { posix } from 'node:path';
import { parseSync } from 'vite';

interface Allowed {
  /** Workspaces whose code may be used. */
  code: string[];
  /** Workspaces from which only types may be taken, so that none of their bytes ship. */
  types?: string[];
}

/** What each workspace's source may import from the others. */
const RULES: Record<string, Allowed> = {
  card: { code: [] },
  'postmessage-rpc-lite': { code: [] },
  protocol: { code: [], types: ['card'] },
  js: { code: ['postmessage-rpc-lite'], types: ['card', 'protocol'] },
  react: { code: ['js'] },
  vue: { code: ['js'] },
  node: { code: [], types: ['protocol'] },
  testing: { code: [] },
  frames: { code: ['card', 'postmessage-rpc-lite', 'protocol'] },
  server: { code: ['card', 'frames', 'protocol', 'storefront', 'test-bank'] },
  'test-bank': { code: ['card'] },
  storefront: { code: ['js', 'node', 'react', 'vue'] },
};

interface Import {
  specifier: string;
  typesOnly: boolean;
}

function importsOf(path: string, source: string): Import[] {
  const { staticImports, staticExports, dynamicImports } = parseSync(path, source).module;
  // `import { type A }` still loads the module; only `import type` is erased.
  const erased = (start: number): boolean => /^(import|export) type /.test(source.slice(start, start + 12));
  return [
    ...staticImports.map(({ start, moduleRequest }) => ({
      specifier: moduleRequest.value,
      typesOnly: erased(start),
    })),
    ...staticExports.flatMap(({ start, entries }) =>
      entries.flatMap(({ moduleRequest }) =>
        moduleRequest ? [{ specifier: moduleRequest.value, typesOnly: erased(start) }] : [],
      ),
    ),
    ...dynamicImports.map(({ moduleRequest }) => ({
      specifier: source.slice(moduleRequest.start + 1, moduleRequest.end - 1),
      typesOnly: false,
    })),
  ];
}

/** The imports in one source file that run the wrong way. `path` is like `packages/js/src/index.ts`. */
export function wrongImports(path: string, source: string): string[] {
  const [group, workspace = ''] = path.split('/');
  const rule = RULES[workspace];
  if (!rule) return [`${path}: the workspace ${workspace} has no rule for its imports`];

  const allowed = ({ specifier, typesOnly }: Import): boolean => {
    if (specifier.startsWith('.')) {
      const target = posix.join(posix.dirname(path), specifier);
      return target.startsWith(`${group}/${workspace}/`) || target === 'package.json';
    }
    const other = /^@cardframe\/([^/]+)/.exec(specifier)?.[1];
    // Anyone could publish the unscoped name.
    if (!other) return !specifier.startsWith('postmessage-rpc-lite');
    return rule.code.includes(other) || (typesOnly && Boolean(rule.types?.includes(other)));
  };
  return importsOf(path, source)
    .filter((found) => !allowed(found))
    .map(({ specifier }) => `${path} may not import ${specifier}`);
}
