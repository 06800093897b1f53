import { findOnPath, installDebianPackages, run } from './run.ts';

/** Finds a program, or installs the Debian packages that bring it, and says which it uses. */
function provide(names: string[], packages: string[]): string {
  const path =
    findOnPath(...names) ?? (installDebianPackages(...packages) ? findOnPath(...names) : undefined);
  if (!path) {
    throw new Error(
      `${names[0]} is not on PATH and could not be installed. On Debian, install: ${packages.join(' ')}`,
    );
  }
  console.log(`Using ${path}`);
  return path;
}

const env = {
  CARDFRAME_FIREFOX: provide(['firefox-esr', 'firefox'], ['firefox-esr']),
  CARDFRAME_WEBKIT_DRIVER: provide(['WebKitWebDriver'], ['webkit2gtk-driver']),
  // Under Wayland, GTK would pass the virtual display by.
  GDK_BACKEND: 'x11',
};
provide(['xvfb-run'], ['xvfb']);
provide(['xauth'], ['xauth']);

const passed = run('xvfb-run --auto-servernum npx vitest run --config e2e/engines/vitest.config.ts', env);
process.exitCode = passed ? 0 : 1;
