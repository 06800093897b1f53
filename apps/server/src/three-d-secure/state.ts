import type { AuthenticationState, WindowSize } from '@cardframe/protocol/http/authentication';
import type { Step } from '../connectors/connector.ts';
import { ApiError } from '../http/api-error.ts';
import { abandon, hasLapsed } from '../payments/abandon.ts';
import { findByHandle, notificationUrls } from '../payments/links.ts';
import { statusOf } from '../payments/machine.ts';

import type { PaymentRecord } from '../payments/records.ts';
import type { Service } from '../service.ts';
import { challengeRequest, methodData } from './messages.ts';

/** The payment behind an action or a notification URL. One whose time is up is ended first. */
export async function openHandle(
  service: Service,
  kind: 'act' | 'ntf',
  handle: string,
): Promise<PaymentRecord> {
  const payment = await findByHandle(service, kind, handle);
  if (!payment || (kind === 'act' && !payment.details.authentication)) throw new ApiError('invalid_action');
  return hasLapsed(payment, service.now()) ? abandon(service, payment.id, 'expired') : payment;
}

/** The merchant's `returnUrl`, with the payment's id and how its authentication ended. */
export function returnUrlOf(payment: PaymentRecord): string | undefined {
  const { returnUrl, authentication } = payment.details;
  if (!returnUrl) return undefined;
  const url = new URL(returnUrl);
  // Appended, since searchParams would rewrite the merchant's own parameters.
  url.search += `${url.search && '&'}payment=${payment.id}&status=${authentication?.status ?? statusOf(payment)}`;
  return url.href;
}

export function stateOf(service: Service, payment: PaymentRecord, size: WindowSize): AuthenticationState {
  const { status, step, popup } = payment.details.authentication!;
  if (status) return { status, returnUrl: returnUrlOf(payment) };
  return {
    popup,
    step: payment.phase === 'authenticating' ? presentStep(service, payment, step!, size) : undefined,
  };
}

function presentStep(
  service: Service,
  payment: PaymentRecord,
  step: Step,
  size: WindowSize,
): AuthenticationState['step'] {
  if (step.type === 'browser_data') return step;
  const { sandbox } = payment.details;
  if (step.type === 'redirect') return { ...step, sandbox };
  const page = { type: step.type, url: step.url, framable: true, sandbox };
  if (step.type === 'challenge') return { ...page, fields: { creq: challengeRequest(step, size) } };
  const notificationUrl = step.notificationUrl ?? notificationUrls(service, payment).method;
  return {
    ...page,
    fields: { threeDSMethodData: methodData(step, notificationUrl) },
    notificationOrigin: new URL(notificationUrl).origin,
  };
}
