import { type Command, InvalidArgumentError } from 'commander';
import { dataOption } from '../cli/operator.ts';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_533)
    throw new InvalidArgumentError('It must be a number from 0 to 65533.');
  return Number(text);
}

export function addCommands(program: Command): void {
  program
    .command('dev')
    .description('run the service, the demo shop and the test bank on loopback')
    .option(
      '--port <port>',
      "the service's port; the shop and the bank take the next two, and 0 picks free ones",
      parsePort,
      4400,
    )
    .addOption(dataOption())
    .option('--json', 'print the addresses and keys as JSON')
    .action(async (options: { port: number; data?: string; json?: boolean }) =>
      (await import('./run.ts')).runDev(options),
    );
}
