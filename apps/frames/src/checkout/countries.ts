const codes = (list: string): string[] => list.split(/\s+/);

/** ISO 3166-1, and Kosovo. The browser knows their names. */
export const COUNTRIES =
  codes(`AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN
BO BQ BR BS BT BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER
ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO
IQ IR IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML
MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT
PW PY QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN
TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS XK YE YT ZA ZM ZW`);

/** Where every address has a postal code. Elsewhere it may stay empty, so that nobody has to invent one. */
export const WITH_POSTAL_CODE =
  codes(`AR AT AU BE BG BR CA CH CN CY CZ DE DK EE ES FI FR GB GR HR HU IN IS IT JP KR
LI LT LU LV MX MY NL NO NZ PL PR PT RO RU SE SG SI SK TH TR TW UA US ZA`);

/** Where an address needs its state or province. */
export const WITH_STATE = codes('AU BR CA IN JP MX US');

/** Each country's name and code, in the order of the language's alphabet. */
export function countryChoices(language: string): [name: string, code: string][] {
  const names = new Intl.DisplayNames(language, { type: 'region' });
  const { compare } = new Intl.Collator(language);
  return COUNTRIES.map((code): [string, string] => [names.of(code) ?? code, code]).sort(([a], [b]) =>
    compare(a, b),
  );
}

export function likelyCountry(locale: string): string {
  const { region = '' } = new Intl.Locale(locale).maximize();
  return COUNTRIES.includes(region) ? region : 'US';
}
