import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../../../bin/cardframe.js', import.meta.url));

/** Runs the built command line to its end. */
export function cardframe(args: string[], env: Record<string, string> = {}, input: string | Buffer = '') {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    execFile(
      process.execPath,
      [BIN, ...args],
      { env: { ...process.env, ...env }, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    )
      // The command may end without reading it.
      .stdin!.on('error', () => {})
      .end(input);
  });
}
