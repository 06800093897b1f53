import type { Command } from 'commander';
import { addApiKeyCommands } from './api-key-commands.ts';
import { addRotationCommands } from './rotation-commands.ts';

export function addCommands(program: Command): void {
  const keys = program
    .command('keys')
    .description('manage API keys, and rotate master, data and signing keys');
  addApiKeyCommands(keys);
  addRotationCommands(keys);
}
