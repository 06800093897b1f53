import { type Command, Option } from 'commander';
import { type MerchantOptions, print } from '../cli/operator.ts';
import { scopedCommand, withScope } from '../cli/scoped.ts';
import type { Service } from '../service.ts';
import { DEFAULT_TIMEOUT_SECONDS } from './limits.ts';
import type { RouteOptions } from './routes/options.ts';
import type { Route } from './routes/route.ts';
import { listRoutes, removeRoute } from './routes/stored-routes.ts';

const SELECTOR_HELP = `
A selector is a JSONPath ($.card.number), an XPath (//Card/@Number) or a form field's name.
Options that take one may be repeated. A header's or credential's value may be env:VARIABLE.`;

function repeatable(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);
}

const inboundOptions = (): Option[] => [
  repeatable('--number <selector>', 'a card number'),
  repeatable('--cvv <selector>', 'its security code'),
  repeatable('--expiry <selector>', 'its expiry, month and year in one'),
  repeatable('--exp-month <selector>', 'its expiry month'),
  repeatable('--exp-year <selector>', 'its expiry year'),
  repeatable('--name <selector>', "its holder's name"),
  repeatable('--secret <selector>', 'any other value to vault'),
  repeatable('--stable-secret <selector>', 'likewise, and the same value gets the same id'),
  repeatable('--namespace <prefix=uri>', 'a prefix for the XPaths; "=URI" for names without one'),
  repeatable('--keep <parts>', 'leave these in the message: expiry, name'),
  new Option('--save', 'make payment methods, which last, instead of tokens'),
  new Option('--no-key', "ask no route key, and leave it to the merchant's server to authorise"),
  repeatable('--allow-from <ranges>', 'take requests only from these addresses or CIDR ranges'),
];

/** All but the values of credentials, which a URL's query can hold too. */
function present(
  { config }: Service,
  route: Route,
): Record<string, unknown> & { address: string; url: string } {
  const address = `${config.origin}/v1/${route.direction === 'outbound' ? 'proxy' : 'inbound'}/${route.name}`;
  const shown = { address, url: route.url.replace(/\?.*/, '?...'), headers: Object.keys(route.headers) };
  if (route.direction === 'outbound')
    return { ...route, ...shown, credentials: Object.keys(route.credentials) };
  const { keyHash, ...rest } = route;
  return { ...rest, ...shown, needsKey: keyHash !== null };
}

function describe(service: Service, route: Route): string {
  const { address, url } = present(service, route);
  return `${route.name}  ${route.direction}  ${address} -> ${url}`;
}

export function addCommands(program: Command): void {
  const parent = program.command('route').description("manage a merchant's proxy routes");

  const add = scopedCommand(parent, 'add <name>', 'add a route; a running service uses it at once')
    .addOption(new Option('--outbound <url>', "the processor's URL").conflicts('inbound'))
    .option('--inbound <url>', "the merchant's URL")
    .addOption(repeatable('--header <"name: value">', 'a header to set on every request, stored encrypted'))
    .option('--timeout <seconds>', `how long to wait for a reply (default: ${DEFAULT_TIMEOUT_SECONDS})`)
    .option('--no-detect-cards', 'leave alone other numbers that only look like cards')
    .option('--replace', 'take the place of a route of this name')
    .addOption(
      repeatable('--credential <name=value>', 'what {{route.NAME}} stands for, stored encrypted')
        .conflicts('inbound')
        .helpGroup('Outbound:'),
    )
    .addHelpText('after', SELECTOR_HELP)
    .action((name: string, options: MerchantOptions & RouteOptions) =>
      withScope(options, async (service, scope) => {
        const { addRoute } = await import('./routes/add-route.ts');
        const { route, key } = await addRoute(service, scope, name, options);
        const keyLine = key
          ? `\nThe partner sends this header, shown only now:\nCardframe-Route-Key: ${key}`
          : '';
        print(
          options,
          { ...present(service, route), mode: scope.mode, key },
          `Added for ${scope.mode} mode: ${describe(service, route)}${keyLine}`,
        );
      }),
    );
  for (const option of inboundOptions()) add.addOption(option.conflicts('outbound').helpGroup('Inbound:'));

  scopedCommand(parent, 'list', 'list the routes').action((options: MerchantOptions) =>
    withScope(options, async (service, scope) => {
      const routes = await listRoutes(service, scope);
      const text = routes.map((route) => describe(service, route)).join('\n');
      print(
        options,
        routes.map((route) => present(service, route)),
        text || `There are no ${scope.mode} routes.`,
      );
    }),
  );

  scopedCommand(parent, 'remove <name>', 'remove a route').action((name: string, options: MerchantOptions) =>
    withScope(options, async (service, scope) => {
      await removeRoute(service, scope, name);
      print(options, { name, deleted: true }, `Removed ${name}.`);
    }),
  );
}
