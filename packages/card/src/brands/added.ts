import type { BrandRules } from './rules.ts';

/**
 * What Cardframe adds to card-validator's table, or corrects in it.
 * docs/brands.md gives the source of every range and says which lists are partial.
 */
export const ADDED_RULES: Record<string, Partial<BrandRules>> = {
  visa: { lengths: [13, 16, 19] },
  unionpay: { skipsLuhn: true, oftenLong: true },
  maestro: { codePolicy: 'optional', oftenLong: true },
  verve: { oftenLong: true },
  rupay: {
    niceType: 'RuPay',
    patterns: [
      508227,
      [508500, 508999],
      603741,
      [606985, 607984],
      [608001, 608500],
      [652150, 653149],
      817290,
      817368,
      817378,
    ],
  },
  uatp: { niceType: 'UATP', patterns: [1], lengths: [15], gaps: [4, 9], codePolicy: 'optional' },
  dankort: { domestic: true, patterns: [5019, 4571] },
  bancontact: {
    domestic: true,
    patterns: [6703, 479658, 606005],
    lengths: [16, 17, 18, 19],
    oftenLong: true,
    codePolicy: 'hidden',
  },
  'cartes-bancaires': {
    domestic: true,
    patterns: [
      [507589, 507590],
      [507593, 507595],
      507597,
      560408,
      581752,
      [585402, 585405],
      [585501, 585505],
      [585577, 585582],
      // The two co-badged test cards, less their check digits.
      400000250000100,
      555555250000100,
    ],
  },
  mada: {
    niceType: 'mada',
    domestic: true,
    patterns: [
      400861, 401757, 407197, 407395, 409201, 410685, 412565, 417633, 419593, 422817, 422818, 422819, 428331,
      428671, 428672, 428673, 431361, 432328, 434107, 439954, 440533, 440647, 440795, 445564, 446393, 446404,
      446672, 455036, 455708, 457865, 458456, 462220, 468540, 468541, 468542, 468543, 483010, 483011, 483012,
      484783, 486094, 486095, 486096, 489317, 489318, 489319, 493428, 504300, 506968, 508160, 513213, 520058,
      521076, 524130, 524514, 529415, 529741, 530060, 530906, 531095, 531196, 532013, 535825, 535989, 536023,
      537767, 539931, 543085, 543357, 549760, 554180, 557606, 558848, 585265, 588845, 588846, 588847, 588848,
      588849, 588850, 588851, 588982, 588983, 589005, 589206, 604906, 605141, 636120, 968201, 968202, 968203,
      968204, 968205, 968206, 968207, 968208, 968209, 968210, 968211,
    ],
  },
};
