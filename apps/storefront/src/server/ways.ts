/** The same checkout, built five ways. `script` is its bundle in browser/. */
export const WAYS = [
  { path: '/', name: 'Script tag', script: 'script-tag' },
  { path: '/react', name: 'React', script: 'react' },
  { path: '/vue', name: 'Vue', script: 'vue' },
  { path: '/form', name: 'No JavaScript', script: undefined },
  { path: '/prebuilt', name: 'Prebuilt', script: 'prebuilt' },
] as const;
export type Way = (typeof WAYS)[number];
