import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { startService } from '@cardframe/testing';
import { afterAll } from 'vitest';
import { BIN } from './cli.ts';

/** The code blocks under one heading of a page in docs/. */
export function examplesIn(page: string, heading: string): string[] {
  const text = readFileSync(new URL(`../../../../docs/${page}`, import.meta.url), 'utf8');
  const section = text.split(/^## /m).find((part) => part.startsWith(`${heading}\n`))!;
  return Array.from(section.matchAll(/^```\w+\n(.*?)\n```$/gms), (match) => match[1]!);
}

/** A running `cardframe dev` for one test file, and a shell in which the docs' commands reach it. */
export async function devShell() {
  const dev = await startService();
  afterAll(() => dev.stop());

  async function run(script: string, variables: Record<string, string> = {}) {
    const env = {
      PATH: process.env.PATH,
      NODE: process.execPath,
      BIN,
      DATA: dev.data,
      ORIGIN: dev.origin,
      SECRET_KEY: dev.secretKey,
      ...variables,
    };
    const prelude = 'cardframe() { "$NODE" "$BIN" "$@" --data "$DATA"; }';
    return (await promisify(execFile)('sh', ['-euc', `${prelude}\n${script}`], { env })).stdout;
  }

  async function tokenize(): Promise<string> {
    const card = { number: '4242424242424242', expMonth: 12, expYear: 2039, cvv: '123' };
    const response = await fetch(`${dev.origin}/v1/tokens`, {
      method: 'POST',
      headers: { authorization: `Bearer ${dev.publishableKey}`, 'content-type': 'application/json' },
      body: JSON.stringify({ type: 'card', card }),
    });
    return ((await response.json()) as { id: string }).id;
  }

  return { dev, run, tokenize };
}
