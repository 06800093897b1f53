import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fillCard } from '@cardframe/testing';
import { expect, test } from '@playwright/test';
import { packAll } from '../../scripts/pack/pack.ts';
import { PUBLIC_PACKAGES } from '../../scripts/public-packages.ts';
import { fromRoot } from '../../scripts/root.ts';
import { startShopServer } from '../support/shop-server.ts';

// `npm run` points npm at the checkout through these.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)|^CARDFRAME_/i.test(name),
  ),
);
let scratch: string;
let tarballs: Record<string, string>;

function sh(command: string, cwd: string): string {
  try {
    return execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch ({ stdout, stderr }) {
    throw new Error(`${command} failed:\n${stdout}${stderr}`);
  }
}

function newProject(name: string, ...packages: string[]): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  sh(
    `npm install --no-audit --no-fund --prefer-offline ${packages.map((one) => JSON.stringify(one)).join(' ')}`,
    folder,
  );
  return folder;
}

async function expectToTakePayment(page, project: string) {
  const dev = spawn('npx', ['--no', 'cardframe', 'dev', '--port', '0', '--data', 'data'], {
    cwd: project,
    env,
    detached: true,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const shop = await startShopServer();
  try {
    const file = join(project, 'data/dev.json');
    await expect.poll(() => existsSync(file), { timeout: 120_000 }).toBe(true);
    const { origin, storefront, publishableKey, secretKey } = JSON.parse(readFileSync(file, 'utf8'));
    expect((await page.goto(storefront)).status()).toBe(200);
    await page.goto(
      shop.serve(`<div id="card"></div><script src="${origin}/v1/cardframe.js"></script>
        <script>const form = Cardframe({ key: '${publishableKey}' }).form(); form.field('card').mount('#card')</script>`),
    );
    await fillCard(page);
    const token = await page.evaluate('form.tokenize()');
    const reply = await page.request.post(`${origin}/v1/payments`, {
      headers: { authorization: `Bearer ${secretKey}` },
      data: { amount: 1200, currency: 'EUR', token: token.id },
    });
    expect(await reply.json()).toMatchObject({ status: 'succeeded' });
  } finally {
    await shop.close();
    process.kill(-dev.pid!);
    await once(dev, 'exit');
  }
}

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'cardframe-packages-'));
  tarballs = packAll(join(scratch, 'tarballs'));
});
test.afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

test('each package passes publint, and those with types pass arethetypeswrong', () => {
  expect(Object.keys(tarballs)).toHaveLength(PUBLIC_PACKAGES.length + 1);
  for (const [name, tarball] of Object.entries(tarballs)) {
    expect(sh(`npx publint run --strict "${tarball}"`, fromRoot())).toContain('All good');
    if (name !== 'cardframe') expect(sh(`npx attw "${tarball}"`, fromRoot())).toContain('No problems found');
  }
});

test('installed from tarballs, the packages import, have their types, and take a payment', async ({
  page,
}) => {
  const { devDependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  const peers = ['react', 'vue', '@playwright/test', '@types/react', '@types/node'].map(
    (name) => `${name}@${devDependencies[name]}`,
  );
  const project = newProject('from-tarballs', ...Object.values(tarballs), ...peers);

  for (const name of PUBLIC_PACKAGES) {
    writeFileSync(
      join(project, 'load.js'),
      `import { createRequire } from 'node:module';
      // The frameworks themselves look for a window.
      await import('react');
      await import('vue');
      for (const name of ['window', 'document']) Object.defineProperty(globalThis, name, { get() { throw new Error(name); } });
      const loaded = [await import('@cardframe/${name}'), createRequire(import.meta.url)('@cardframe/${name}')];
      console.log(JSON.stringify(loaded.map((exported) => Object.keys(exported).sort())));`,
    );
    const [imported, required] = JSON.parse(sh('node load.js', project));
    expect(imported.length).toBeGreaterThan(0);
    expect(required).toEqual(imported);

    const checks = readdirSync(fromRoot('packages', name, 'test')).filter((file) =>
      file.startsWith('must-not-compile'),
    );
    expect(checks).toHaveLength(1);
    copyFileSync(fromRoot('packages', name, 'test', checks[0]), join(project, `${name}-${checks[0]}`));
  }
  expect(readFileSync(join(project, 'node_modules/@cardframe/react/dist/index.js'), 'utf8')).toMatch(
    /^["']use client/,
  );

  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    jsx: 'react-jsx',
    types: ['node'],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  sh(`npx tsc -p "${project}"`, fromRoot());

  await expectToTakePayment(page, project);
});

test('installed from a git URL, the root package takes a payment', async ({ page }) => {
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch, 'repository');
  mkdirSync(repository);
  sh('git init --quiet', repository);
  const git = `git --git-dir "${repository}/.git" --work-tree . -c user.name=test -c user.email=test@example.com`;
  sh(`${git} add --all && ${git} commit --quiet --no-gpg-sign --message snapshot`, fromRoot());
  await expectToTakePayment(page, newProject('from-git', `git+${pathToFileURL(repository)}`));
});
