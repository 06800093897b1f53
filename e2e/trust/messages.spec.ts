import { fieldInput, fillCard } from '@cardframe/testing';
import { expect, test } from '../support/fixtures.ts';
import { startShopServer } from '../support/shop-server.ts';

const NUMBER = '4242 4242 4242 4242';

/** Keeps each frame's port and the last configuration sent on it, as a compromised page could. */
function keepPorts(): void {
  if (window !== top) return;
  window.ports = {};
  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (message) {
    if (message?.[1] === 'configure' && message[0] < 1000)
      ports[message[2].type] = { port: this, configuration: message[2] };
    postMessage.call(this, message);
  };
  let id = 1000;
  window.callFrame = (port, name, data) =>
    new Promise((resolve) => {
      const own = ++id;
      port.addEventListener(
        'message',
        ({ data: [to, failed, result] }) => to === -own && resolve({ failed, result }),
      );
      port.start();
      port.postMessage([own, name, data]);
    });
}

test('messages from another window change nothing, in the page or in the frames', async ({
  page,
  openForm,
}) => {
  await openForm();
  await fillCard(page);
  await expect.poll(() => page.evaluate(() => form.state.complete)).toBe(true);
  const other = await startShopServer('other.localhost');
  const forger = other.serve(`<script>
    const state = { empty: true, complete: false, focused: false, error: null };
    const forged = ['rpc-lite:1', [0, 'state', { state }], [0, 'leave'], [1, 'clear'], [1, 'tokenize', {}], null, {}, 7];
    for (const target of [parent, parent[0], parent[1], parent[2]])
      for (const message of forged) {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => parent.postMessage('answered', '*');
        for (const onPort of forged) port1.postMessage(onPort);
        target.postMessage(message, '*', [port2]);
      }
    parent.postMessage('done', '*');
  </script>`);
  const outcome = await page.evaluate(async (src) => {
    const heard = [];
    await new Promise((done) => {
      addEventListener('message', ({ data }) => (data === 'done' ? done() : heard.push(data)));
      document.body.append(Object.assign(document.createElement('iframe'), { src }));
    });
    const token = await form.tokenize();
    return {
      last4: token.card.last4,
      answered: heard.includes('answered'),
      errors: events.filter(({ name }) => name === 'error'),
    };
  }, forger);
  await other.close();
  expect(outcome).toEqual({ last4: '4242', answered: false, errors: [] });
  expect(await page.evaluate(() => form.state.complete)).toBe(true);
});

test('a document that takes the place of a frame is not believed', async ({ page, openForm, shop }) => {
  await openForm({ fields: ['number'] });
  const impostor = shop.serve(`<script>
    const { port1, port2 } = new MessageChannel();
    port1.postMessage([0, 'state', { state: { empty: false, complete: true, focused: false, error: null } }]);
    parent.postMessage('rpc-lite:1', '*', [port2]);
  </script>`);
  await page.locator('iframe').evaluate((iframe, src) => (iframe.src = src), impostor);
  await expect.poll(() => page.evaluate(() => events.at(-1).payload.code)).toBe('frame_load_failed');
  expect(await page.evaluate(() => form.state.complete)).toBe(false);
});

test('a replaced frame is reported even if its goodbye comes after the next load', async ({
  page,
  openForm,
  shop,
}) => {
  await page.addInitScript(() => {
    if (window !== top) return;
    const { set } = Object.getOwnPropertyDescriptor(MessagePort.prototype, 'onmessage')!;
    Object.defineProperty(MessagePort.prototype, 'onmessage', {
      set(handler) {
        if (handler) window.sayGoodbye = () => handler({ data: [0, 'leave'] });
        set!.call(this, handler && ((event) => event.data[1] === 'leave' || handler(event)));
      },
    });
  });
  await openForm({ fields: ['number'] });
  await page.locator('iframe').evaluate((iframe, src) => {
    iframe.addEventListener('load', () => sayGoodbye());
    iframe.src = src;
  }, shop.serve('<p>Other</p>'));
  await expect
    .poll(() => page.evaluate(() => events.at(-1).payload.code), { timeout: 30_000 })
    .toBe('frame_load_failed');
});

test('on its own port, the page cannot send what the schema does not allow', async ({ page, openForm }) => {
  await page.addInitScript(keepPorts);
  await openForm();
  await fillCard(page);
  const answers = await page.evaluate(async () => {
    const { port, configuration } = ports.number;
    for (const junk of [null, 'clear', { name: 'clear' }, [0, 'read'], [0, '__proto__'], [0, 'clear', 'all']])
      port.postMessage(junk);
    const configure = (changes) => callFrame(port, 'configure', { ...configuration, ...changes });
    return [
      await configure({ field: { placeholder: 5 } }),
      await configure({ form: { style: { base: { backgroundImage: 'url(/a)' } } } }),
      await configure({ form: { style: { '[value^="4"]': { color: 'red' } } } }),
      await callFrame(port, 'tokenize', { name: {} }),
      // What the schema does not name is dropped, and a frame never changes its type.
      await configure({
        type: 'name',
        field: { value: '5555' },
        look: { ...configuration.look, display: 'none' },
      }),
    ];
  });
  expect(answers.map(({ failed }) => failed)).toEqual([true, true, true, true, false]);
  await expect(fieldInput(page, 'number')).toHaveValue(NUMBER);
  await expect(fieldInput(page, 'number')).toHaveAccessibleName('Card number');
});

test("a frame under another merchant's key cannot get at the form's values", async ({
  page,
  openForm,
  service,
  shop,
}) => {
  const { keys } = await service.cli('merchant', 'create', `rival ${Date.now()}`, '--origin', shop.origin);
  await page.addInitScript(keepPorts);
  await openForm({ fields: ['number'] });
  await fillCard(page);

  /** Joins a frame of this key to the form, and has it ask its siblings for a token. */
  const joinAndTokenize = (key) =>
    page.evaluate(async (src) => {
      const iframe = Object.assign(document.createElement('iframe'), { src: src + origin });
      const port = await new Promise((offered) => {
        addEventListener(
          'message',
          (event) => event.source === iframe.contentWindow && offered(event.ports[0]),
        );
        document.body.append(iframe);
      });
      const types = ['number', 'name'];
      await callFrame(port, 'configure', {
        ...ports.number.configuration,
        type: 'name',
        types,
        field: { optional: true },
      });
      (window.results ??= []).push(null);
      const index = results.length - 1;
      void callFrame(port, 'tokenize', {}).then(({ result }) => (results[index] = result));
    }, `${service.origin}/v1/frames/card?key=${key}&locale=en#`);

  // The same steps under the form's own key do give a token, and start later.
  await joinAndTokenize(keys.test.publishableKey);
  await joinAndTokenize(service.publishableKey);
  await expect.poll(() => page.evaluate(() => results[1]?.token?.card.last4)).toBe('4242');
  expect(await page.evaluate(() => results[0])).toBeNull();
});
