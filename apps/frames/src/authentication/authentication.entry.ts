import type { AuthenticationToPage } from '@cardframe/protocol/frames/authentication';
import type { Failure } from '@cardframe/protocol/frames/to-page';
import type { AuthenticationState, Visit } from '@cardframe/protocol/http/authentication';
import { connectToPage } from '../shared/page.ts';
import './authentication.css';
import { ask, data } from './client.ts';
import { followSteps } from './steps.ts';
import { createView, type View } from './view.ts';
import { watch } from './watch.ts';

const { role, wording } = data;
const visit = (facts: Visit): Promise<AuthenticationState> => ask('visit', facts);
const cancel = (): Promise<AuthenticationState> => ask('end', { status: 'cancelled' });

async function runInFrame(): Promise<void> {
  const page = connectToPage<AuthenticationToPage, object>({}, () => {});
  page.emit('title', wording.title);
  try {
    const { status } =
      role === 'show' || role === 'isolated'
        ? await followSteps(
            createView(() => page.emit('dismiss')),
            await visit({}),
          )
        : await watch();
    page.emit('result', status!);
  } catch (failure) {
    page.emit('fail', failure as Failure);
  }
}

async function runInWindow(): Promise<void> {
  let dismissed = false;
  const view: View = createView(() => {
    dismissed = true;
    void cancel().then(leave, explain);
  });

  function explain({ message }: Failure): void {
    view.say(message);
  }

  function leave({ status, returnUrl }: AuthenticationState): void {
    if (role === 'redirect') return void (returnUrl && location.replace(returnUrl));
    if (!status && !dismissed) return;
    view.say(wording.done);
    close();
  }

  if (role === 'popup') addEventListener('pagehide', () => void visit({ popup: 'left' }));
  // Whoever comes Back from the bank wants out, and must not be sent there again.
  else addEventListener('pageshow', ({ persisted }) => persisted && void cancel().then(leave, explain));
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  try {
    const first = await (role === 'popup'
      ? visit({ popup: opener ? 'attached' : 'detached' })
      : navigation?.type === 'back_forward'
        ? cancel()
        : visit({ redirected: true }));
    leave(await followSteps(view, first));
  } catch (failure) {
    explain(failure as Failure);
  }
}

void (role === 'popup' || role === 'redirect' ? runInWindow() : runInFrame());
