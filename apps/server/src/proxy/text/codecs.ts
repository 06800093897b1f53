import iconv from 'iconv-lite';
import { ebcdicCharacters } from './ebcdic.ts';

export interface Codec {
  /** Whether it can write every character. */
  unicode: boolean;
  /** A decoder that keeps its state from one piece to the next. Bytes that mean nothing give U+FFFD. */
  decoder(): (bytes: Buffer) => string;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

/** Names that iconv-lite takes, but that are no character sets. */
const NOT_TEXT = new Set(['base64', 'hex', 'binary']);
const KEEP_BOM = { stripBOM: false };

function iconvCodec(name: iconv.Encoding): Codec {
  return {
    unicode: /^utf(8|16|32)/.test(name),
    decoder() {
      const decoder = iconv.getDecoder(name, KEEP_BOM);
      return (bytes) => decoder.write(bytes);
    },
    decode: (bytes) => iconv.decode(bytes, name, KEEP_BOM),
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
}

function tableCodec(characters: string): Codec {
  const decode = (bytes: Buffer): string => Array.from(bytes, (byte) => characters[byte]).join('');
  const encode = (text: string): Buffer => Buffer.from(Array.from(text, (one) => characters.indexOf(one)));
  return { unicode: false, decoder: () => decode, decode, encode };
}

/** Only ASCII is ever written in it, since the formats escape the rest. */
const iso2022jp: Codec = {
  unicode: false,
  decoder() {
    const decoder = new TextDecoder('iso-2022-jp');
    return (bytes) => decoder.decode(bytes, { stream: true });
  },
  decode: (bytes) => new TextDecoder('iso-2022-jp').decode(bytes),
  encode: (text) => Buffer.from(text, 'latin1'),
};

export const utf8 = iconvCodec('utf8');
export const latin1 = iconvCodec('latin1');

export function findCodec(label: string): Codec | undefined {
  const name = label.toLowerCase().replace(/[^a-z\d]/g, '');
  if (name.endsWith('iso2022jp')) return iso2022jp;
  const ebcdic = ebcdicCharacters(name);
  if (ebcdic) return tableCodec(ebcdic);
  return !NOT_TEXT.has(name) && iconv.encodingExists(name) ? iconvCodec(name) : undefined;
}
