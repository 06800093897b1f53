import { readFileSync, statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { operatorCommand, operatorName, type OperatorOptions, print, withService } from '../cli/operator.ts';
import { OperatorError } from '../operator-error.ts';
import { addFont, type Font, type FontFace, listFonts, MAX_FONT_BYTES, removeFonts } from './fonts.ts';

const describe = (fonts: Font[]): string =>
  fonts.map(({ id, family, weight, style }) => `${id}  ${family}, ${weight}, ${style}`).join('\n');

function readFontFile(path: string): Buffer {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile()) throw new OperatorError(`There is no file ${path}.`);
  if (file.size > MAX_FONT_BYTES)
    throw new OperatorError(`A font may be at most ${MAX_FONT_BYTES / 2 ** 20} MB.`);
  return readFileSync(path);
}

export function addCommands(program: Command): void {
  const font = program
    .command('font')
    .description("web fonts for the fields, served from the frames' origin");

  operatorCommand(font, 'add <file>', 'add a WOFF2, WOFF, OpenType or TrueType file, for all merchants')
    .requiredOption('--family <name>', 'the name that a fontFamily asks for')
    .option('--weight <weight>', 'a number, or a range such as 100-900', '400')
    .addOption(
      new Option('--style <style>', 'upright or slanted').choices(['normal', 'italic']).default('normal'),
    )
    .action(async (file: string, options: OperatorOptions & FontFace) => {
      const body = readFontFile(file);
      const added = await withService(options, (service) => addFont(service, operatorName(), options, body));
      print(options, added, `Added ${describe([added])}`);
    });

  operatorCommand(font, 'list', 'list the fonts').action(async (options: OperatorOptions) => {
    const fonts = await withService(options, ({ store }) => listFonts(store.db));
    print(options, fonts, describe(fonts) || 'There are no fonts.');
  });

  operatorCommand(font, 'remove <id-or-family>', 'remove a font, or a whole family').action(
    async (name: string, options: OperatorOptions) => {
      const removed = await withService(options, (service) => removeFonts(service, operatorName(), name));
      print(options, removed, `Removed\n${describe(removed)}`);
    },
  );
}
