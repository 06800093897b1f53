import type { Types } from '@adyen/api-library';
import * as z from 'zod';
import type { OperationResult } from '../connector.ts';
import type { Account, Books, Context, ProcessorEvent, WebhookMessage } from '../processor.ts';
import { parseJson } from './client.ts';
import { approvedStatus, toOutcome } from './results.ts';
import { HmacValidator } from './sdk.ts';
import { refusalToDecline, units } from './vocabulary.ts';

const item = z.object({
  pspReference: z.string(),
  originalReference: z.string().optional(),
  merchantAccountCode: z.string(),
  merchantReference: z.string().optional(),
  amount: z.object({ value: z.number().optional(), currency: z.string().optional() }),
  eventCode: z.string(),
  success: z.string(),
  // The signature covers only the fields above, so these never decide whether money moved.
  reason: z.string().nullish(),
  paymentMethod: z.string().nullish(),
  additionalData: z.record(z.string(), z.coerce.string()),
});
type Item = z.infer<typeof item>;

const notification = z.object({
  notificationItems: z.array(z.object({ NotificationRequestItem: item })).min(1),
});

export function readWebhook(
  account: Account,
  { body }: WebhookMessage,
  context: Context,
): ProcessorEvent[] | undefined {
  const items = notification
    .safeParse(parseJson(body.toString()))
    .data?.notificationItems.map((wrapped) => wrapped.NotificationRequestItem);
  if (!items?.every((event) => isSigned(account, event))) return undefined;
  // A company's webhook carries the events of all of its merchant accounts.
  return items
    .filter((event) => event.merchantAccountCode === account.settings.merchantAccount)
    .map((event) => ({
      id: `${event.eventCode}:${event.pspReference}:${event.success}`,
      apply: (books) =>
        event.eventCode === 'AUTHORISATION'
          ? authorisation(event, books, context)
          : modification(event, books),
    }));
}

function isSigned({ webhookSecrets }: Account, event: Item): boolean {
  const signed = event as unknown as Types.notification.NotificationRequestItem;
  return (
    Boolean(event.additionalData.hmacSignature) &&
    webhookSecrets.some((key) => new HmacValidator().validateHMAC(signed, key))
  );
}

async function authorisation(event: Item, books: Books, { log }: Context): Promise<void> {
  const payment = await books.payment({ id: event.merchantReference });
  if (!payment) return;
  const known = {
    reference: event.pspReference,
    outcome: toOutcome({ paymentMethod: event.paymentMethod ?? undefined, ...event.additionalData }),
  };
  if (event.success !== 'true') {
    const failure = refusalToDecline({ words: event.reason ?? undefined });
    // A saved card that is refused for this reason is tried again with 3-D Secure.
    if (payment.undecided && failure.code !== 'authentication_required')
      await payment.settle({ ...known, status: 'failed', failure });
    return;
  }

  const { value, currency } = event.amount;
  if (currency === payment.currency && value === units.convert(payment.amount, currency))
    await payment.settle({ ...known, status: approvedStatus(payment) });
  else log.error({ payment: payment.id }, 'Adyen authorised another amount than was asked for');
}

async function modification(event: Item, books: Books): Promise<void> {
  const { eventCode, pspReference: reference, merchantReference: id } = event;
  const happened = event.success === 'true';
  const failed = { status: 'failed', failure: { code: 'processor_error', declineCode: eventCode } } as const;
  const settle = (result: OperationResult): Promise<boolean> =>
    books.settleOperation({ id, reference }, { ...result, reference });
  const original = (): ReturnType<Books['payment']> =>
    books.payment({ id, reference: event.originalReference || reference });

  switch (eventCode) {
    case 'CAPTURE':
    case 'REFUND':
      return void (await settle(happened ? { status: 'succeeded' } : failed));
    case 'CANCELLATION':
      // If it is not ours, someone cancelled the payment at Adyen.
      if (!(await settle(happened ? { status: 'succeeded' } : failed)) && happened)
        await (await original())?.settle({ status: 'cancelled' });
      return;
    // These undo an earlier success, and their own `success` is true.
    case 'REFUND_FAILED':
    case 'REFUNDED_REVERSED':
      return void (happened && (await settle(failed)));
    case 'CAPTURE_FAILED':
      if (happened && !(await settle(failed))) {
        const payment = await original();
        if (payment?.capture) await payment.settle(failed);
      }
      return;
    case 'TECHNICAL_CANCEL': {
      const payment = await original();
      if (payment?.undecided)
        await payment.settle({ status: 'failed', failure: { code: 'processor_unavailable' } });
      else if (happened) await payment?.settle({ status: 'cancelled' });
      return;
    }
    case 'EXPIRE':
    case 'OFFER_CLOSED': {
      const payment = happened ? await original() : undefined;
      if (eventCode === 'EXPIRE' || payment?.undecided) await payment?.settle({ status: 'cancelled' });
    }
  }
}
