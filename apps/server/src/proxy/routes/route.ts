export const CARD_PARTS = ['number', 'cvv', 'expiry', 'expMonth', 'expYear', 'name'] as const;
export type CardPart = (typeof CARD_PARTS)[number];
/** What a named field is vaulted as. A `stableSecret` gets the same id for the same value. */
export type Role = CardPart | 'secret' | 'stableSecret';

interface CommonSettings {
  url: string;
  timeoutSeconds: number;
  /** Set on every request, over the sender's own. Names are in lower case. */
  headers: Record<string, string>;
  /** Whether a number that was not named or sent is taken for a card when it looks like one. */
  detectCards: boolean;
}

export interface OutboundSettings extends CommonSettings {
  direction: 'outbound';
  /** What `{{route.NAME}}` stands for. */
  credentials: Record<string, string>;
}

export interface InboundSettings extends CommonSettings {
  direction: 'inbound';
  fields: { role: Role; selector: string }[];
  namespaces: Record<string, string>;
  /** Parts that are vaulted with the card but stay in the message. */
  keep: CardPart[];
  /** Cards become payment methods rather than tokens. */
  save: boolean;
  /** Null where the route takes no key. */
  keyHash: string | null;
  /** CIDR ranges. Empty for anywhere. */
  allowFrom: string[];
}

export type RouteSettings = OutboundSettings | InboundSettings;
export type Route<Settings = RouteSettings> = Settings & { id: string; name: string };

export const ROUTE_NAME = /^[A-Za-z\d][\w.-]{0,63}$/;
