import { type Command, InvalidArgumentError } from 'commander';
import { print } from '../cli/operator.ts';
import { stopRequested } from '../cli/signals.ts';

interface Options {
  port: number;
  host: string;
  service?: string[];
  ledger?: string;
  json?: boolean;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

function addOrigin(text: string, earlier: string[] = []): string[] {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('It must look like https://pay.example.');
  return [...earlier, new URL(text).origin];
}

export function addCommands(program: Command): void {
  program
    .command('test-bank')
    .description('run the simulated bank alone, for the test keys of "cardframe serve"')
    .option('--port <port>', 'the port; 0 picks a free one', parsePort, 4402)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option(
      '--service <origin>',
      "a service's public origin, which the bank may call back; repeatable",
      addOrigin,
    )
    .option('--ledger <file>', 'keep payments in this file over a restart')
    .option('--json', 'print the address as JSON')
    .action(async (options: Options) => {
      const { startTestBank } = await import('@cardframe/test-bank');
      const stopped = stopRequested();
      const { port, host, service: services, ledger: ledgerFile } = options;
      const bank = await startTestBank({ port, host, services, ledgerFile });
      print(options, { origin: bank.origin }, `The test bank is on ${bank.origin}. No real money moves.`);
      await stopped;
      await bank.close();
    });
}
