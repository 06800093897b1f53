import type { Command } from 'commander';
import { dataOption } from '../cli/operator.ts';
import { stopRequested } from '../cli/signals.ts';
import { table } from '../cli/table.ts';
import { parseHost, parseOrigin, parsePort, VARIABLES } from './variables.ts';

export function addCommands(program: Command): void {
  program
    .command('serve')
    .description('run the service in production, as CARDFRAME_* variables say')
    .addOption(dataOption())
    .option('--check', 'only check the variables and the files that they name')
    .addHelpText(
      'after',
      () => `\nVariables:\n${table(Object.entries(VARIABLES).map(([name, help]) => [`  ${name}`, help]))}`,
    )
    .action(async (options: { data?: string; check?: boolean }) =>
      (await import('./run.ts')).runServe(options),
    );

  program
    .command('test-bank')
    .description('run the simulated bank, for the test keys of a "cardframe serve"')
    .requiredOption('--service <origin>', "that service's CARDFRAME_ORIGIN", parseOrigin)
    .option('--host <address>', 'the address to listen on', parseHost, '127.0.0.1')
    .option('--port <port>', 'the port to listen on', parsePort, 4402)
    .option('--ledger <file>', 'a file that keeps its payments over a restart')
    .action(
      async ({
        service,
        host,
        port,
        ledger,
      }: {
        service: string;
        host: string;
        port: number;
        ledger?: string;
      }) => {
        const { startTestBank } = await import('@cardframe/test-bank');
        const bank = await startTestBank({ host, port, services: [service], ledgerFile: ledger });
        console.log(`The test bank listens on ${bank.origin}`);
        await stopRequested();
        await bank.close();
      },
    );
}
