import { type Codec, findCodec, latin1, utf8 } from './codecs.ts';

/** A byte-order mark, or the zero bytes around an ASCII first character. The longer go first. */
const SIGNATURES: [RegExp, string][] = [
  [/^(0000feff|000000)/, 'utf-32be'],
  [/^(fffe0000|..000000)/, 'utf-32le'],
  [/^(feff|00)/, 'utf-16be'],
  [/^(fffe|..00)/, 'utf-16le'],
  [/^efbbbf/, 'utf-8'],
];
const EBCDIC_XML_START = '4c6fa794';
const XML_DECLARATION = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
const WIDE = /^(utf-?(16|32)|(iso-10646-)?ucs-?[24]|unicode$)/i;

/** The encodings that the body may be in, the likeliest first. One that is named but unknown is `undefined`. */
export function candidateCodecs(bytes: Buffer, charset: string | undefined): (Codec | undefined)[] {
  const start = bytes.toString('hex', 0, 4);
  const marked = SIGNATURES.find(([signature]) => signature.test(start));
  if (marked) return [findCodec(marked[1])];

  const ebcdic = start === EBCDIC_XML_START ? findCodec('ibm037') : undefined;
  const declared = XML_DECLARATION.exec((ebcdic ?? latin1).decode(bytes.subarray(0, 200)))?.[1];
  const labels = (ebcdic ? [declared ?? charset] : [charset, declared])
    .filter((label) => label !== undefined)
    // Some serialisers declare UTF-16 and then send UTF-8. Real UTF-16 has zero bytes.
    .filter((label) => !WIDE.test(label) || bytes.includes(0));
  return labels.length > 0 ? labels.map(findCodec) : [ebcdic ?? utf8];
}
