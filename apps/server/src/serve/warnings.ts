import { statSync } from 'node:fs';
import { type Environment, isDevelopmentFolder } from '../cli/environment.ts';
import type { ServeSettings } from './settings.ts';
import { readCertificate } from './tls.ts';
import { VARIABLES } from './variables.ts';

const READABLE_BY_ALL = 0o004;

/** What is likely a mistake in a configuration that can run. */
export function configurationWarnings({ config, folder, tls }: ServeSettings, env: Environment): string[] {
  const warnings = Object.keys(env)
    .filter((name) => name.startsWith('CARDFRAME_') && !(name in VARIABLES))
    .map((name) => `${name} means nothing to "cardframe serve". Its --help lists the variables.`);
  if (!tls && config.trustedProxies.length === 0)
    warnings.push(
      'CARDFRAME_TRUSTED_PROXIES is empty, so all shoppers behind your proxy share one rate limit.',
    );
  if (config.database.kind === 'sqlite' && isDevelopmentFolder(folder))
    warnings.push(
      `${folder} was made by "cardframe dev", under a master key of its own. Set CARDFRAME_DATA to another folder.`,
    );
  const keyFile = env.CARDFRAME_MASTER_KEY_FILE;
  if (keyFile && statSync(keyFile).mode & READABLE_BY_ALL)
    warnings.push(`Every user can read the master key. Run: chmod o-r ${keyFile}`);
  if (tls) {
    const { certificate } = readCertificate(tls);
    const { hostname } = new URL(config.origin);
    const covered = /^[\d.]+$|^\[/.test(hostname)
      ? certificate.checkIP(hostname.replace(/[[\]]/g, ''))
      : certificate.checkHost(hostname);
    if (!covered) warnings.push(`The certificate is not for ${hostname}.`);
  }
  return warnings;
}
