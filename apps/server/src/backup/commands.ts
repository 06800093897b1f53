import type { Command } from 'commander';
import { operatorCommand, type OperatorOptions } from '../cli/operator.ts';

export function addCommands(program: Command): void {
  operatorCommand(
    program,
    'backup <file>',
    'write the whole vault to an encrypted file, while the service runs',
  ).action(async (file: string, options: OperatorOptions) =>
    (await import('./operations.ts')).backUp(file, options),
  );
  operatorCommand(program, 'restore <file>', 'fill a new SQLite folder or PostgreSQL database from a backup')
    .option('--check', 'only read the file through, to see that it is whole')
    .action(async (file: string, options: OperatorOptions) =>
      (await import('./operations.ts')).restore(file, options),
    );
  operatorCommand(
    program,
    'move',
    'move a stopped SQLite vault to the PostgreSQL of CARDFRAME_DATABASE_URL',
  ).action(async (options: OperatorOptions) => (await import('./operations.ts')).moveToPostgres(options));
}
