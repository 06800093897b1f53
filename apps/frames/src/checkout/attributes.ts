import { checkoutTheme } from '@cardframe/protocol/frames/checkout';

const TEXTS = ['name', 'description', 'logo', 'currency', 'locale', 'country', 'button', 'session'];
const LISTS = ['methods', 'collect', 'brands', 'preferredNetworks'];

/** What is not plainly a whole number stays text, to be refused by name: "19.00" must not become 19 cents. */
const toNumber = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

/** The options that a button's data attributes stand for. Other attributes are the page's own business. */
export function optionsFromAttributes(dataset: Record<string, string>): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  const theme: Record<string, unknown> = {};
  const consent: Record<string, string> = {};
  for (const [name, raw] of Object.entries(dataset)) {
    const value = raw.trim();
    // A template leaves an attribute empty where it has nothing to say.
    if (!value) continue;
    if (TEXTS.includes(name)) options[name] = value;
    else if (LISTS.includes(name)) options[name] = value.split(/[\s,]+/).filter(Boolean);
    else if (name === 'amount') options.amount = toNumber(value);
    else if (name === 'radius') theme.radius = toNumber(value.replace(/px$/, ''));
    else if (Object.hasOwn(checkoutTheme, name)) theme[name] = value;
    else if (name === 'consentAch') consent.ach = value;
    else if (name === 'consentIban') consent.iban = value;
  }
  return { ...options, theme, consent };
}
