import type { Command } from 'commander';
import { dataOption } from '../cli/operator.ts';
import { table } from '../cli/table.ts';
import { VARIABLES } from './variables.ts';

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
}
