import { expect, test } from '../support/fixtures.ts';

test('misuse throws at once, and says how to fix it', async ({ page, openPage }) => {
  await openPage({ body: '<div id="a"></div><input id="b">' });
  const cases = [
    ["Cardframe({ key: 'sk_test_abc' })", 'invalid_key', /Never put a secret key.*pk_/],
    ["Cardframe('pk_test_abc')", 'invalid_key', /as "key"/],
    ['Cardframe()', 'invalid_key', /publishable key/],
    ["Cardframe({ key: 'pk_test_abc', host: 'x' })", 'invalid_option', /"host". Use key, origin/],
    ["Cardframe({ key: 'pk_test_abc', origin: 'pay.example' })", 'invalid_origin', /URL as "origin"/],
    ["cardframe.form({ lang: 'de' })", 'invalid_option', /"lang". Use locale/],
    ["cardframe.form().field('cvc')", 'invalid_option', /"cvc". Use .*cvv/],
    ["cardframe.form().field('number', { value: '4' })", 'invalid_option', /"value"/],
    ["cardframe.form().field('number', { pattern: '4.*' })", 'invalid_option', /"pattern"/],
    ["cardframe.form().on('keyup', () => {})", 'invalid_option', /"keyup". Use ready/],
    ["cardframe.form().field('number').mount('#missing')", 'invalid_container', /#missing.*Pass a <div>/],
    ["cardframe.form().field('number').mount(null)", 'invalid_container', /Pass a <div>/],
    ["cardframe.form().field('number').mount('#b')", 'invalid_container', /Pass a <div>/],
    ["const f = cardframe.form(); f.field('cvv'); f.field('cvv')", 'invalid_option', /has a cvv field/],
    ["const f = cardframe.form(); f.field('cvv'); f.field('iban')", 'invalid_option', /another form/],
    ["const f = cardframe.form(); f.destroy(); f.field('cvv')", 'destroyed', /Create a new one/],
  ];
  for (const [code, expected, message] of cases) {
    const error = await page.evaluate(
      `(() => { try { ${code} } catch (e) { return { code: e.code, message: e.message, ours: e instanceof Cardframe.CardframeError } } })()`,
    );
    expect(error, code).toEqual({ code: expected, message: expect.stringMatching(message), ours: true });
  }
});
