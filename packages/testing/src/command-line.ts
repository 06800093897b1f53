import { type ChildProcess, spawn } from 'node:child_process';
import { findCommand } from './find-command.ts';

export type Environment = Record<string, string | undefined>;

export interface RunningCommand {
  child: ChildProcess;
  stdout(): string;
  stderr(): string;
  /** The exit code, or null after a signal. */
  ended: Promise<number | null>;
}

export function spawnCommand(args: string[], env: Environment): RunningCommand {
  // A developer's own CARDFRAME_DATABASE_URL must never point a throwaway service at a real vault.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CARDFRAME_'));
  const child = spawn(process.execPath, [findCommand(), ...args], {
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  const ended = new Promise<number | null>((resolve) => {
    child.on('close', resolve).on('error', (error) => {
      stderr += error.message;
      resolve(null);
    });
  });
  return { child, stdout: () => stdout, stderr: () => stderr, ended };
}

/** Runs one of the operator's tools to its end, and gives what it printed under --json. */
export async function runCommand<Output>(args: string[], env: Environment): Promise<Output> {
  const command = spawnCommand([...args, '--json'], env);
  if ((await command.ended) !== 0)
    throw new Error(`"cardframe ${args.slice(0, 2).join(' ')}" failed:\n${command.stderr()}`);
  return JSON.parse(command.stdout()) as Output;
}
