const PARTS = /^(https?):\/\/([^:/]+)(?::(\d+|\*))?$/;
const DEFAULT_PORTS: Record<string, string> = { http: '80', https: '443' };

function parse(origin: string): { scheme: string; host: string; port: string | undefined } | undefined {
  const [, scheme, host, port] = PARTS.exec(origin) ?? [];
  return scheme && host ? { scheme, host, port: port ?? DEFAULT_PORTS[scheme] } : undefined;
}

/** Whether a page on `origin` matches one of a merchant's allowed origins, wildcards read as in `frame-ancestors`. */
export function allowsOrigin(allowed: string[], origin: string): boolean {
  const page = parse(origin);
  if (!page || origin.includes('*')) return false;
  return allowed
    .map(parse)
    .some(
      (pattern) =>
        pattern?.scheme === page.scheme &&
        (pattern.port === '*' || pattern.port === page.port) &&
        (pattern.host.startsWith('*.')
          ? page.host.endsWith(pattern.host.slice(1))
          : pattern.host === page.host),
    );
}
