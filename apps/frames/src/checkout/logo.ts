import { element } from '../shared/dom.ts';

const MAX_BYTES = 1024 * 1024;

function toDataUrl(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

/**
 * The logo, from bytes that the page downloaded. As an image from a data URL even an SVG runs nothing, fetches
 * nothing, and has no origin of ours.
 */
export async function loadLogo(
  url: string,
  download: (url: string) => Promise<unknown>,
): Promise<HTMLImageElement> {
  const refuse = (cause: string): never => {
    throw new Error(`Option "logo" ${cause}.`);
  };
  const tooBig = `may be at most ${MAX_BYTES / 2 ** 20} MB`;
  let src = url;
  if (url.startsWith('data:')) {
    if (url.length > (MAX_BYTES * 4) / 3) refuse(tooBig);
  } else {
    const file = await download(url).catch(() => undefined);
    if (!(file instanceof Blob))
      return refuse("could not be downloaded. Check the page's connect-src, and CORS on another origin");
    if (file.size > MAX_BYTES) refuse(tooBig);
    src = await toDataUrl(file);
  }
  const image = element('img', { src, alt: '' });
  // decode() may wait for as long as the frame is out of sight.
  await new Promise((loaded, failed) => Object.assign(image, { onload: loaded, onerror: failed })).catch(() =>
    refuse('does not lead to an image'),
  );
  return image;
}
