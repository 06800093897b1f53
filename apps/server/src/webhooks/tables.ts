import type { SealedColumns } from '../crypto/sealing.ts';
import type { OwnedRow } from '../store/tables.ts';

/** `sealed` holds its signing secrets. */
export interface EndpointRow extends OwnedRow, SealedColumns {
  url: string;
  /** JSON: the event types that it takes, such as `payment.succeeded`, `refund.*` or `*`. */
  events: string;
}

/** One event on its way to one endpoint. */
export interface DeliveryRow extends OwnedRow {
  endpointId: string;
  eventId: string;
  type: string;
  /** The exact text that every attempt sends. */
  body: string;
  status: 'pending' | 'delivered' | 'failed';
  attempts: number;
  /** Null unless pending. While an attempt is under way, when another node may take over. */
  nextAttemptAt: number | null;
  lastResult: string | null;
}

declare module '../store/tables.ts' {
  interface Tables {
    webhookEndpoints: EndpointRow;
    webhookDeliveries: DeliveryRow;
  }
}
