import { type WebhookEndpointWithSecret, webhookEndpointRequest } from '@cardframe/protocol/http/webhooks';
import type { Command } from 'commander';
import { scopedCommand, withScope } from '../cli/scoped.ts';
import { type MerchantOptions, print } from '../cli/operator.ts';
import { OperatorError } from '../operator-error.ts';
import { listDeliveries, retryDelivery } from './deliveries.ts';
import { createEndpoint, listEndpoints, presentEndpoint, removeEndpoint, rollSecret } from './endpoints.ts';

function printSecret(options: MerchantOptions, endpoint: WebhookEndpointWithSecret): void {
  const { id, url, secret } = endpoint;
  print(options, endpoint, `${id}  ${url}\nIts signing secret, shown only now: ${secret}`);
}

export function addCommands(program: Command): void {
  const webhook = program.command('webhook').description("manage a merchant's webhook endpoints");

  scopedCommand(webhook, 'add <url>', 'add an endpoint, and print its signing secret')
    .option(
      '--events <types>',
      'which to send, with commas between: payment.succeeded, refund.* (default: all)',
    )
    .action((url: string, options: MerchantOptions & { events?: string }) =>
      withScope(options, async (service, scope) => {
        const events = options.events?.split(/[\s,]+/).filter(Boolean);
        const { data, error } = webhookEndpointRequest.safeParse({ url, events });
        if (error)
          throw new OperatorError(`Bad ${String(error.issues[0]!.path[0])}: ${error.issues[0]!.message}.`);
        printSecret(
          options,
          await service.store.transaction((trx) => createEndpoint(service, trx, scope, data)),
        );
      }),
    );

  scopedCommand(webhook, 'list', 'list the endpoints').action((options: MerchantOptions) =>
    withScope(options, async ({ store }, scope) => {
      const endpoints = (await listEndpoints(store.db, scope)).map(presentEndpoint);
      const lines = endpoints.map(({ id, url, events }) => `${id}  ${url}  ${events.join(',')}`);
      print(options, endpoints, lines.join('\n') || `There are no ${scope.mode} endpoints.`);
    }),
  );

  scopedCommand(webhook, 'remove <id>', 'remove an endpoint, and what waits for it').action(
    (id: string, options: MerchantOptions) =>
      withScope(options, async (service, scope) =>
        print(options, await removeEndpoint(service, scope, id), `Removed ${id}.`),
      ),
  );

  scopedCommand(
    webhook,
    'roll-secret <id>',
    'make a new signing secret; the old one signs too for a day',
  ).action((id: string, options: MerchantOptions) =>
    withScope(options, async (service, scope) =>
      printSecret(options, await service.store.transaction((trx) => rollSecret(service, trx, scope, id))),
    ),
  );

  scopedCommand(webhook, 'deliveries <id>', "show an endpoint's last 100 deliveries")
    .option('--failed', 'only those that were given up')
    .action((id: string, options: MerchantOptions & { failed?: boolean }) =>
      withScope(options, async ({ store }, scope) => {
        const status = options.failed ? 'failed' : undefined;
        const { data } = await listDeliveries(store.db, scope, id, { limit: 100, status });
        const lines = data.map((one) =>
          [one.id, one.createdAt, one.type, one.status, one.lastResult].join('  '),
        );
        print(options, data, lines.join('\n') || 'There are none.');
      }),
    );

  scopedCommand(webhook, 'retry <id> <delivery>', 'have the service send a delivery again').action(
    (id: string, delivery: string, options: MerchantOptions) =>
      withScope(options, async (service, scope) =>
        print(options, await retryDelivery(service, scope, id, delivery), `${delivery} is due now.`),
      ),
  );
}
