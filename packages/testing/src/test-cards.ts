/** Card numbers with a known outcome at the test bank. It approves any other valid card. */
export const testCards = {
  approved: '4242424242424242',
  declined: '4000000000000002',
  insufficientFunds: '4000000000009995',
  expired: '4000000000000069',
  incorrectCvv: '4000000000000127',
  /** The processor does not answer, so the payment is `processing` at first. */
  noAnswer: '4000000000000119',
  /** 3-D Secure without a challenge. */
  frictionless: '4000000000003055',
  challenge: '4000000000003220',
  /** The bank's hidden 3DS Method runs first, then there is no challenge. */
  frictionlessAfterMethod: '4000000000003105',
  /** The 3DS Method never answers, so the flow goes on after 10 seconds. */
  silentMethod: '4000000000003097',
  /** The bank gives a plain URL to visit, as some processors do. */
  plainRedirect: '4000000000003113',
  authenticationAttempted: '4000000000003063',
  authenticationRejected: '4000000000003071',
  authenticationUnavailable: '4000000000003089',
  cartesBancairesVisa: '4000002500001001',
  cartesBancairesMastercard: '5555552500001001',
} as const;
