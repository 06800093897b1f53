const PATHS = {
  card: 'M5 5h14a2 2 0 0 1 2 2v10a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2zM3 10h18M7 15h3',
  bank: 'M3 9.5 12 4l9 5.5zM6 13v4m4-4v4m4-4v4m4-4v4M3 20h18',
  lock: 'M7 11h10a2 2 0 0 1 2 2v5a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2v-5a2 2 0 0 1 2-2zM8 11V8a4 4 0 0 1 8 0v3',
  close: 'M6 6l12 12M18 6 6 18',
  tick: 'M5 12.5l4.5 4.5L19 7.5',
  clock: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zm0 4.5V12l3 2',
  alert: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zm0 5v4.5m0 3.4v.1',
  spinner: 'M12 3a9 9 0 1 1-9 9',
  down: 'M7 10l5 5 5-5',
};

/** A line drawing in the text's colour, for the eye alone. */
export function icon(name: keyof typeof PATHS): SVGElement {
  const [svg, path] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  );
  svg!.setAttribute('viewBox', '0 0 24 24');
  svg!.setAttribute('aria-hidden', 'true');
  svg!.setAttribute('class', `icon icon-${name}`);
  path!.setAttribute('d', PATHS[name]);
  svg!.append(path!);
  return svg!;
}
