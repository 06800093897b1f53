import { type Codec, utf8 } from '../text/codecs.ts';
import { decodeStrictly, unreadable } from '../text/text-body.ts';
import { checkCount, type Field, type Select } from './format.ts';

/** Percent-escapes stand for bytes of the body's encoding, but never for UTF-16 or UTF-32. */
function escapeCodec(codec: Codec): Codec {
  return codec.unicode ? utf8 : codec;
}

function bytesOf(written: string, codec: Codec): Buffer {
  const bytes = codec.encode(written.replaceAll('+', ' ')).toString('latin1');
  const unescape = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(bytes.replace(/%([\da-f]{2})/gi, unescape), 'latin1');
}

/** In a selector, `*` stands for one index or key, as in `cards[*][number]`. */
function namePattern(selector: string): RegExp {
  const parts = selector.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('[^[\\].]{0,100}')}$`);
}

export function readForm(text: string, bodyCodec: Codec): Select {
  const codec = escapeCodec(bodyCodec);
  // A file's last line end is not part of the last value.
  const content = text.replace(/\r?\n$/, '');
  if (/%(?![\da-f]{2})/i.test(content)) throw unreadable('The form has a "%" that begins no escape.');
  const pairs = Array.from(content.matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g), (match) => ({
    name: /[%+]/.test(match[1]!) ? codec.decode(bytesOf(match[1]!, codec)) : match[1]!,
    written: match[2]!,
    end: match.index + match[0].length,
  }));

  return (selector) => {
    const pattern = namePattern(selector);
    return checkCount(pairs.filter(({ name }) => pattern.test(name.trim()))).map(
      ({ name, written, end }): Field => {
        const value = decodeStrictly(bytesOf(written, codec), codec);
        if (value === undefined)
          throw unreadable(
            `The form field ${selector} is not valid text. Name its encoding with "charset" in Content-Type.`,
          );
        const ancestors = name.match(/[^[\].]+/g)?.slice(0, -1) ?? [];
        return { start: end - written.length, end, value, ancestors, quote: '' };
      },
    );
  };
}

/** Undefined if the encoding cannot hold the value. */
export function escapeForm(value: string, bodyCodec: Codec): string | undefined {
  const codec = escapeCodec(bodyCodec);
  const bytes = codec.encode(value);
  if (codec.decode(bytes) !== value) return undefined;
  const escape = (byte: string): string => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`;
  return bytes.toString('latin1').replace(/[^\w.*-]/g, escape);
}
