import { ApiError } from '../../http/api-error.ts';
import { type Codec, latin1 } from './codecs.ts';
import { applyEdits, type Edit, inOrder } from './edits.ts';
import { candidateCodecs } from './encoding.ts';

const BOM = '\uFEFF';
/** ISO-2022's shift back to ASCII, which belongs to the text before a value. */
const SHIFT_TO_ASCII = /^1b28(42|4a)$/;

/** A body as text, and the way back to its bytes. */
export interface TextBody {
  /** Without a byte-order mark. */
  text: string;
  codec: Codec;
  /** The original bytes, with only these parts of `text` replaced. */
  edit(edits: Edit[]): Buffer;
}

export function unreadable(cause: string): ApiError {
  return new ApiError('unreadable_body', { message: `${cause} The message was not forwarded.` });
}

/** Undefined if the bytes mean nothing in this encoding. */
export function decodeStrictly(bytes: Buffer, codec: Codec): string | undefined {
  const text = codec.decode(bytes);
  return !text.includes('\uFFFD') || (codec.unicode && codec.encode(text).equals(bytes)) ? text : undefined;
}

/** Undefined if the body is not text in the encoding that it marks or declares, or else in UTF-8. */
export function decodeBody(bytes: Buffer, charset: string | undefined): TextBody | undefined {
  for (const codec of candidateCodecs(bytes, charset)) {
    const text = codec && decodeStrictly(bytes, codec);
    if (codec && text !== undefined) return textBody(bytes, codec, text);
  }
  return undefined;
}

/** One character for each byte, for searching what is not text. */
export function bytesAsText(bytes: Buffer): TextBody {
  return textBody(bytes, latin1, bytes.toString('latin1'));
}

export function undecodable(): ApiError {
  return unreadable(
    'The body is not valid text in its encoding, or that encoding is unknown. Name it with "charset" in Content-Type; the default is UTF-8.',
  );
}

function textBody(bytes: Buffer, codec: Codec, whole: string): TextBody {
  const skipped = whole.startsWith(BOM) ? 1 : 0;
  return {
    text: whole.slice(skipped),
    codec,
    edit(edits) {
      if (edits.length === 0) return bytes;
      const moved = edits.map(({ start, end, text }) => ({
        start: start + skipped,
        end: end + skipped,
        text,
      }));
      const wanted = applyEdits(whole, moved);
      const result = codec.encode(whole).equals(bytes) ? codec.encode(wanted) : splice(bytes, codec, moved);
      if (codec.decode(result) !== wanted)
        throw unreadable("A value cannot be written in the body's encoding.");
      return result;
    },
  };
}

/** For encodings that can write one text in several ways: finds each edit's bytes, and leaves the others alone. */
function splice(bytes: Buffer, codec: Codec, edits: Edit[]): Buffer {
  const decode = codec.decoder();
  let [offset, characters] = [0, 0];
  function offsetOf(index: number): number {
    while (characters < index && offset < bytes.length) {
      // No character is shorter than a byte, so this step cannot pass the mark.
      const step = Math.max(1, (index - characters) >> 1);
      characters += decode(bytes.subarray(offset, (offset += step))).length;
    }
    return offset;
  }

  const parts: Buffer[] = [];
  let position = 0;
  for (const { start, end, text } of inOrder(edits)) {
    const from = offsetOf(start);
    const shift = SHIFT_TO_ASCII.test(bytes.toString('hex', from, from + 3)) ? 3 : 0;
    parts.push(bytes.subarray(position, from + shift), codec.encode(text));
    position = offsetOf(end);
  }
  return Buffer.concat([...parts, bytes.subarray(position)]);
}
