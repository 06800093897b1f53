import { provideChromium } from './chromium.ts';
import { run } from './run.ts';

const env = { CARDFRAME_BROWSER: provideChromium() };
process.exitCode = run('npx playwright test --config e2e/packages/playwright.config.ts', env) ? 0 : 1;
