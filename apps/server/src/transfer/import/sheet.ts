import { createReadStream, existsSync, statSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { OperatorError } from '../../operator-error.ts';

type Cell = string | number | null | undefined;

/** A CSV file that is safe to open in a spreadsheet. It gets its name only through `keep`. */
export interface Sheet {
  add(rows: Cell[][]): Promise<void>;
  keep(): Promise<string>;
  /** Deletes it, unless it was kept. */
  close(): Promise<void>;
}

function toCell(value: Cell): string {
  // A formula can also start after any character at which some spreadsheet would split the cell.
  const inert = String(value ?? '').replace(/(^|[;\t\r\n])(?=[\s"]*[=+@＝＋＠－-])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export async function openSheet(path: string, columns: string[]): Promise<Sheet> {
  const header = `${columns.join(',')}\n`;
  if (existsSync(path) && !(await isReplaceable(path, header))) {
    throw new OperatorError(`${path} exists, and is not from an earlier import. Name another file.`);
  }
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const partial = `${path}.partial`;
  const file = await open(partial, 'w', 0o600);
  await file.appendFile(header);
  return {
    add: (rows) => file.appendFile(rows.map((row) => `${row.map(toCell).join(',')}\n`).join('')),
    async keep() {
      await file.sync();
      await rename(partial, path);
      return path;
    },
    async close() {
      await file.close();
      await rm(partial, { force: true });
    },
  };
}

/** A slip of the hand must not replace the cards' own file, a key or the database. */
async function isReplaceable(path: string, header: string): Promise<boolean> {
  if (!statSync(path).isFile()) return false;
  return ['', header].includes(await text(createReadStream(path, { end: header.length - 1 })));
}
