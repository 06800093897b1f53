import { logEvent } from './events-panel.ts';
import { cardframe } from './global.ts';
import { showLoadFailure, spend } from './pay.ts';
import { page, setState, subscribe } from './state.ts';
import { runSurroundings } from './surroundings.ts';

let receiptUrl = '';

const checkout = cardframe.checkout({
  container: '#checkout',
  name: page.shopName,
  logo: '/assets/logo.svg',
  amount: page.cart.total,
  currency: page.currency,
  methods: ['card', 'iban'],
  theme: { mode: 'light', accent: '#1f4a3d', radius: 10 },
  onReady: () => logEvent('ready', 'the checkout takes typing', {}),
  onBusy(busy) {
    logEvent('busy', String(busy), { busy });
    setState({ busy, failure: '' });
  },
  async onToken(token) {
    try {
      receiptUrl = await spend(cardframe, token, false);
      return { status: 'succeeded' };
    } catch (error) {
      return { status: 'failed', failure: { message: (error as Error).message } };
    }
  },
  onSuccess: () => location.assign(receiptUrl),
  onError: showLoadFailure,
});

subscribe(({ cart, failure }) => {
  checkout.update({ amount: cart.total });
  document.querySelector('#failure')!.textContent = failure;
});

runSurroundings();
