export interface DevInfo {
  origin: string;
  storefront: string;
  testBank: string;
  publishableKey: string;
  secretKey: string;
}

export function banner({ origin, storefront, testBank, publishableKey, secretKey }: DevInfo): string {
  return `
Cardframe is running, on loopback only. No real money moves.

  Demo shop        ${storefront}
  Service          ${origin}
  Test bank        ${testBank}
  Publishable key  ${publishableKey}
  Secret key       ${secretKey}

Paste this into a page served from localhost, and type 4242 4242 4242 4242:

<div id="number"></div><div id="expiry"></div><div id="cvv"></div>
<button id="pay">Pay</button> <output id="result"></output>
<script src="${origin}/v1/cardframe.js"></script>
<script>
  const form = Cardframe({ key: '${publishableKey}' }).form();
  for (const type of ['number', 'expiry', 'cvv']) form.field(type).mount('#' + type);
  document.querySelector('#pay').onclick = async () => {
    const result = await form.tokenize().then((token) => token.id, (error) => error.message);
    document.querySelector('#result').value = result;
  };
</script>
`;
}
