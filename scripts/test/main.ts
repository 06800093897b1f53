import { provideChromium } from './chromium.ts';
import { run } from './run.ts';

const env = { CARDFRAME_BROWSER: provideChromium() };
const results = [run('npx vitest run', env), run('npx playwright test', env)];
process.exitCode = results.every(Boolean) ? 0 : 1;
