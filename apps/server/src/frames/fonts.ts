import { createHash } from 'node:crypto';
import { audit } from '../audit/log.ts';
import { OperatorError } from '../operator-error.ts';
import type { Service } from '../service.ts';
import type { Db } from '../store/tables.ts';

export interface FontFace {
  family: string;
  /** One weight, or a variable font's range: `400`, `100 900`. */
  weight: string;
  style: string;
}

export interface Font extends FontFace {
  id: string;
}

declare module '../store/tables.ts' {
  interface Tables {
    fonts: Font & { type: string; body: Buffer };
  }
}

export const MAX_FONT_BYTES = 5 * 1024 * 1024;
/** By a file's first four bytes. */
const TYPES = new Map([
  ['wOF2', 'font/woff2'],
  ['wOFF', 'font/woff'],
  ['OTTO', 'font/otf'],
  ['\0\x01\0\0', 'font/ttf'],
]);

function readFace(face: FontFace): FontFace {
  const family = face.family.trim();
  const named = face.weight.trim().toLowerCase().replace('normal', '400').replace('bold', '700');
  const weight = named.replace(/[\s,-]+/, ' ');
  // They go into a style sheet as they are.
  if (!/^[\p{L}\p{N} _-]{1,64}$/u.test(family))
    throw new OperatorError('A family name is up to 64 letters, digits, spaces, hyphens and underscores.');
  if (!/^\d{1,4}( \d{1,4})?$/.test(weight))
    throw new OperatorError('The weight is a number such as 400, or a range such as 100-900.');
  return { family, weight, style: face.style };
}

/** Stores a font, in place of any other of the same family, weight and style. */
export async function addFont(service: Service, actor: string, given: FontFace, body: Buffer): Promise<Font> {
  const face = readFace(given);
  const type = TYPES.get(body.toString('latin1', 0, 4));
  if (!type) throw new OperatorError('This is not a WOFF2, WOFF, OpenType or TrueType file.');
  const font = {
    id: createHash('sha256').update(JSON.stringify(face)).update(body).digest('hex').slice(0, 24),
    ...face,
  };
  await service.store.exclusive('fonts', async (trx) => {
    await trx
      .deleteFrom('fonts')
      .where((eb) => eb.and(face))
      .execute();
    await trx
      .insertInto('fonts')
      .values({ ...font, type, body })
      .execute();
    audit(service, trx, { actor, action: 'font.add', subject: font.id, detail: { ...face } });
  });
  return font;
}

/** Removes one font by its id, or a whole family. */
export function removeFonts(service: Service, actor: string, idOrFamily: string): Promise<Font[]> {
  return service.store.transaction(async (trx) => {
    const fonts = (await listFonts(trx)).filter(
      ({ id, family }) => idOrFamily === id || idOrFamily === family,
    );
    if (fonts.length === 0)
      throw new OperatorError(`There is no font "${idOrFamily}". See "cardframe font list".`);
    for (const { id } of fonts) {
      await trx.deleteFrom('fonts').where('id', '=', id).execute();
      audit(service, trx, { actor, action: 'font.remove', subject: id });
    }
    return fonts;
  });
}

export function listFonts(db: Db): Promise<Font[]> {
  return db
    .selectFrom('fonts')
    .select(['id', 'family', 'weight', 'style'])
    .orderBy('family')
    .orderBy('id')
    .execute();
}

/** Whole files, never unicode ranges: which part a browser fetched would tell what was typed. */
export async function fontFaces(db: Db): Promise<string> {
  return (await listFonts(db))
    .map(
      ({ id, family, weight, style }) =>
        `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};font-display:swap;src:url(/v1/fonts/${id})}`,
    )
    .join('');
}
