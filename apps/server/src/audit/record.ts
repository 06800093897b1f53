import { operatorName } from '../cli/operator.ts';
import type { Service } from '../service.ts';
import { audit, type AuditEvent } from './log.ts';

/** Audits something that the operator did and that has no transaction of its own. */
export function recordOperatorAction(
  service: Service,
  action: string,
  detail: AuditEvent['detail'],
): Promise<void> {
  return service.store.transaction(async (trx) =>
    audit(service, trx, { actor: operatorName(), action, detail }),
  );
}
