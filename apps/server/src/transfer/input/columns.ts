/**
 * What processors, databases and people call each field, as `plainName` leaves it. Where a file has several
 * names of one field, the earlier here wins: beside "credit_card.token", "id" is the customer's.
 */
const NAMES = {
  number: `cardnumber cardaccountnumber pan cardpan primaryaccountnumber fullcardnumber cardno cardnum cardnr
    kartennummer kreditkartennummer numerodecarte numerocarte numerodetarjeta numerotarjeta numerodicarta
    numerocarta numerodocartao kaartnummer cislokarty номеркарты カード番号 卡号
    accountnumber accountno acctnumber acctnum acctno number card account`,
  expiry: `expiry expirydate expiration expirationdate expdate exp expires expire expiredate expireson expiresat
    validthru validthrough validuntil validto goodthru expirymonthyear expmonthyear ablaufdatum gultigbis gueltigbis
    datedexpiration dateexpiration fechadecaducidad fechadevencimiento caducidad vencimiento scadenza
    datadiscadenza validade vervaldatum platnost срокдействия 有効期限 有效期`,
  expMonth: `expmonth expirymonth expirationmonth expiremonth expiresmonth expirydatemonth expdatemonth expmo expmm
    ablaufmonat month mm monat mois mes`,
  expYear: `expyear expiryyear expirationyear expireyear expiresyear expirydateyear expdateyear expyr expyy expyyyy
    ablaufjahr year yy yyyy jahr annee ano`,
  name: `cardholdername cardholder holdername nameoncard cardname holder ownername accountholder accountholdername
    karteninhaber titulaire titular titolare kaarthouder billingname name fullname nom nombre nome naam`,
  firstName: 'billingfirstname firstname givenname vorname',
  lastName: 'billinglastname lastname surname familyname nachname',
  postalCode: `postalcode billingpostalcode billingaddresspostalcode addresspostalcode postcode billingpostcode zip
    zipcode billingzip billingzipcode addresszip postal plz`,
  id: `oldcardid oldid cardid cardtoken paymentmethodid paymentmethodtoken storedpaymentmethodid
    recurringdetailreference customerpaymentprofileid paymentprofileid tokenid token legacyid externalid sourceid
    id reference ref`,
  customer: `oldcustomerid customerid shopperreference customerprofileid customerreference customerref
    customernumber customervaultid clientid userid kundennummer customer`,
  customerName: 'customername',
  customerMetadata: 'customermetadata',
  email: 'customeremail email emailaddress shopperemail',
  network: 'preferrednetwork',
  networkTransactionId:
    'networktransactionid networktransactionidentifier networktxreference schemetransactionid',
  payoutOnly: 'payoutonly',
};

export type Field = keyof typeof NAMES;
export const FIELDS = Object.keys(NAMES) as Field[];

/** Without case, accents, punctuation, or a note in brackets, and with one word for "card". */
function plainName(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\([^()]*\)|\b(mm\W?yy(yy)?|yy(yy)?\W?mm)$/g, '')
    .replaceAll('#', 'number')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^((credit|debit|payment)card|cc)/, 'card');
}

interface Match {
  field: Field;
  /** Lower is better. */
  rank: number;
}

const MATCHES = new Map<string, Match>(
  FIELDS.flatMap((field) =>
    NAMES[field].split(/\s+/).map((name, rank) => [plainName(name), { field, rank }]),
  ),
);

function matchName(name: string, own: Partial<Record<Field, string>>): Match | undefined {
  const named = FIELDS.find((field) => own[field]?.toLowerCase() === name.toLowerCase());
  if (named) return { field: named, rank: -1 };
  const plain = plainName(name);
  const match = MATCHES.get(plain) ?? MATCHES.get(plain.replace(/^card/, ''));
  return match && own[match.field] === undefined ? match : undefined;
}

/** Which position holds what. */
export interface Layout {
  fields: Partial<Record<Field, number>>;
  metadata: [name: string, position: number][];
  ignored: string[];
  yearFirst: boolean;
  /** The column is called just "customer", which may hold ids or names. */
  vagueCustomer: boolean;
}

const METADATA = /^metadata(?:[.:_] ?(.+)|\[(.+)\])$|^(.+) \(metadata\)$/is;

export function findLayout(names: string[], own: Partial<Record<Field, string>> = {}): Layout {
  const fields: Layout['fields'] = {};
  const metadata: Layout['metadata'] = [];
  const ranks: Partial<Record<Field, number>> = {};
  names.forEach((name, position) => {
    const key = METADATA.exec(name)?.slice(1).find(Boolean);
    if (key) metadata.push([key, position]);
    const match = matchName(name, own);
    if (!match || (key && match.rank >= 0) || match.rank >= (ranks[match.field] ?? Infinity)) return;
    ranks[match.field] = match.rank;
    fields[match.field] = position;
  });

  // A table of customers with their cards joined on.
  const bareId = names.findIndex((name) => plainName(name) === 'id');
  if (bareId >= 0 && names[fields.id!]?.includes('.')) fields.customer ??= bareId;

  const used = new Set([...Object.values(fields), ...metadata.map(([, position]) => position)]);
  return {
    fields,
    metadata,
    ignored: names.filter((name, position) => name && !used.has(position)),
    vagueCustomer: !own.customer && plainName(names[fields.customer!] ?? '') === 'customer',
    yearFirst: /yy\W?mm/i.test(names[fields.expiry!] ?? ''),
  };
}

export function hasExpiry({ fields }: Layout): boolean {
  return fields.expiry !== undefined || (fields.expMonth !== undefined && fields.expYear !== undefined);
}

export function namesSecurityCode(name: string): boolean {
  return /^(card)?(cv[vcn]2?|csc|securitycode|verification(code|value))$/.test(plainName(name));
}
