import type { Command } from 'commander';
import { addApiKeyCommands } from './api-key-commands.ts';

export function addCommands(program: Command): void {
  const keys = program.command('keys').description('manage API keys');
  addApiKeyCommands(keys);
}
