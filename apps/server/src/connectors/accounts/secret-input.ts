import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { OperatorError } from '../../operator-error.ts';
import { type ProcessorName, PROCESSORS } from '../processors.ts';
import type { Secrets } from './accounts.ts';

const KINDS = ['apiKey', 'webhookSecret'] as const;
const LONGEST_INPUT = 64 * 1024;

/**
 * Picks the processor's secrets out of NAME=value lines, so that a whole .env file will do.
 * A dotenv parser would cut an Adyen key short: those hold `#`, `$`, quotes and backslashes.
 */
export function parseSecrets(processor: ProcessorName, bytes: Buffer): Partial<Secrets> {
  // Windows PowerShell writes UTF-16.
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
  const secrets: Partial<Secrets> = {};
  for (const line of text.split(/[\r\n]+/)) {
    const [, name, rest = ''] = /^(?:export\s+)?(\w+)\s*=\s*(.*)$/.exec(line.trim()) ?? [];
    const kind = KINDS.find((candidate) => PROCESSORS[processor].secrets[candidate].name === name);
    const value = rest
      .replace(/\s+#.*$/, '')
      .replace(/^(["'])(.*)\1$/, '$2')
      .trim();
    if (kind && value) secrets[kind] = value;
  }
  return secrets;
}

/** Asks at a terminal, without echo; otherwise reads standard input. Arguments would show in `ps` and in history. */
export async function readSecrets(processor: ProcessorName, introduction: string): Promise<Partial<Secrets>> {
  if (process.stdin.isTTY) return ask(processor, introduction);
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk as Buffer]);
    if (bytes.length > LONGEST_INPUT) throw new OperatorError('Standard input is longer than 64 KiB.');
  }
  return parseSecrets(processor, bytes);
}

async function ask(processor: ProcessorName, introduction: string): Promise<Partial<Secrets>> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: nowhere, terminal: true });
  const lines = terminal[Symbol.asyncIterator]();
  const secrets: Partial<Secrets> = {};
  console.error(introduction);
  try {
    for (const kind of KINDS) {
      process.stderr.write(`${PROCESSORS[processor].secrets[kind].name} (not shown): `);
      const line = await lines.next();
      process.stderr.write('\n');
      if (line.done) throw new OperatorError('Stopped. Nothing was changed.');
      if (line.value.trim()) secrets[kind] = line.value.trim();
    }
  } finally {
    terminal.close();
  }
  return secrets;
}
