import type { Command } from 'commander';
import type { Scope } from '../merchants/callers.ts';
import type { Service } from '../service.ts';
import {
  chooseScope,
  merchantOption,
  type MerchantOptions,
  modeOption,
  operatorCommand,
  withService,
} from './operator.ts';

/** A subcommand that works on one merchant, in one mode. */
export function scopedCommand(parent: Command, nameAndArguments: string, description: string): Command {
  return operatorCommand(parent, nameAndArguments, description)
    .addOption(merchantOption())
    .addOption(modeOption());
}

export function withScope(
  options: MerchantOptions,
  work: (service: Service, scope: Scope) => Promise<void>,
): Promise<void> {
  return withService(options, async (service) => work(service, await chooseScope(service, options)));
}
