import pino, { type DestinationStream, type Logger } from 'pino';
import { isoTime } from '../time.ts';
import { redact } from './redact.ts';

// Libraries hang requests and rows on their errors, so only these parts are kept.
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack, code, cause } = error as NodeJS.ErrnoException;
  return { type: name, message, code, stack, cause: cause instanceof Error ? cause.message : undefined };
}

// Only the strings are redacted, so that the line stays JSON.
function redactLine(line: string): string {
  return redact(line) === line
    ? line
    : line.replace(/"(?:[^"\\]|\\.)*"/g, (quoted) => JSON.stringify(redact(JSON.parse(quoted) as string)));
}

/** The lines of one turn of the event loop share one write. */
function inTurns(destination: DestinationStream): DestinationStream {
  let lines = '';
  function flush(): void {
    if (lines) destination.write(lines);
    lines = '';
  }
  process.on('exit', flush);
  return {
    write(line) {
      if (!lines) setImmediate(flush);
      lines += line;
    },
  };
}

/** JSON lines, to standard output unless told otherwise. */
export function createLogger(level: string, destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      base: null,
      timestamp: () => `,"time":"${isoTime(Date.now())}"`,
      formatters: { level: (label) => ({ level: label }) },
      // A request's URL and headers can hold tokens and keys.
      serializers: { err: describeError, req: () => undefined, res: () => undefined },
      hooks: { streamWrite: redactLine },
    },
    destination ?? inTurns(pino.destination({ fd: 1, sync: true })),
  );
}
