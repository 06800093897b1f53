import { Command } from 'commander';
import { version } from '../../../../package.json';
import { keepHeapSmall } from '../heap.ts';
import { ApiError } from '../http/api-error.ts';
import { redact } from '../logging/redact.ts';
import { OperatorError } from '../operator-error.ts';
import { StoreUnavailableError } from '../store/unavailable.ts';

keepHeapSmall();

const program = new Command('cardframe')
  .description('Open, self-hosted hosted card fields.')
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .configureHelp({ sortSubcommands: true });

// Each subject's `commands.ts` exports `addCommands`.
const subjects = import.meta.glob<(program: Command) => void>('../*/commands.ts', {
  eager: true,
  import: 'addCommands',
});
for (const addCommands of Object.values(subjects)) addCommands(program);

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // These speak to the operator, as does a failed system call. Anything else is a bug, and its stack helps.
  const expected =
    error instanceof OperatorError ||
    error instanceof ApiError ||
    error instanceof StoreUnavailableError ||
    'syscall' in error;
  return expected ? error.message : redact(error.stack ?? error.message);
}

try {
  await program.parseAsync();
} catch (error) {
  const message = describe(error);
  if (process.argv.includes('--json')) console.log(JSON.stringify({ error: { message } }));
  console.error(`cardframe: ${message}`);
  process.exitCode = 1;
}
