import type { WindowSize } from '@cardframe/protocol/http/authentication';
import type { Step } from '../connectors/connector.ts';

// The three EMV 3DS messages that pass through the browser.

function encode(message: object): string {
  return Buffer.from(JSON.stringify(message)).toString('base64url');
}

/** Banks send either alphabet, padded or not, and at times leave "+" unescaped in the form. */
function decode(text: string | undefined): Record<string, unknown> {
  try {
    return Object(JSON.parse(Buffer.from((text ?? '').replaceAll(' ', '+'), 'base64').toString()));
  } catch {
    return {};
  }
}

export function methodData(step: Step & { type: 'method' }, notificationUrl: string): string {
  return encode({
    threeDSServerTransID: step.serverTransactionId,
    threeDSMethodNotificationURL: notificationUrl,
  });
}

export function isMethodNotification(step: Step | undefined, threeDSMethodData: string | undefined): boolean {
  return (
    step?.type === 'method' && decode(threeDSMethodData).threeDSServerTransID === step.serverTransactionId
  );
}

export function challengeRequest(
  step: Step & { type: 'challenge' },
  challengeWindowSize: WindowSize,
): string {
  return encode({
    messageType: 'CReq',
    messageVersion: step.version,
    threeDSServerTransID: step.serverTransactionId,
    acsTransID: step.acsTransactionId,
    challengeWindowSize,
  });
}

/** What a CRes claims, if it is about this step. It is unsigned, so the claim proves nothing. */
export function claimedStatus(step: Step | undefined, cres: string | undefined): string | undefined {
  const { messageType, threeDSServerTransID, acsTransID, transStatus } = decode(cres);
  const belongs =
    step?.type === 'challenge' &&
    threeDSServerTransID === step.serverTransactionId &&
    acsTransID === step.acsTransactionId;
  if (!belongs) return undefined;
  // A bank that cannot go on sends an Erro message in the same field.
  if (messageType === 'Erro') return 'U';
  return transStatus === 'Y' ? 'Y' : 'N';
}
