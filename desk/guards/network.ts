import ipaddr from 'ipaddr.js';
import type { DeskSettings } from '../../domain/settings/desk.ts';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/**
 * The address of the browser. Each proxy appends the address that it was called from to
 * `X-Forwarded-For`, so this reads the list from its end, for as long as the writer is trusted. The
 * client could have written anything before that.
 */
export function clientAddress(
  { url, tls, trustedProxies }: Pick<DeskSettings, 'url' | 'tls' | 'trustedProxies'>,
  peer: string | undefined,
  forwardedFor = '',
): string {
  const isBehindProxy = url?.startsWith('https:') === true && !tls;
  const isTrusted = (address: Address, hop: number): boolean =>
    trustedProxies
      ? (hop === 0 && isBehindProxy && address.range() === 'loopback') ||
        trustedProxies.some((network) => isIn(network, address))
      : hop === 0 && isBehindProxy;

  let client = addressIn(peer);
  for (const [hop, written] of forwardedFor.split(',').toReversed().entries()) {
    const caller = addressIn(written);
    if (!client || !caller || !isTrusted(client, hop)) break;
    client = caller;
  }
  return client?.toString() ?? 'an unknown address';
}

/**
 * What the rate limit counts by: an IPv4 address, or the /64 network of an IPv6 address, since one
 * machine may use any address in its /64. Undefined if the text is not an address.
 */
export function networkOf(written?: string): string | undefined {
  const address = addressIn(written);
  if (!(address instanceof ipaddr.IPv6)) return address?.toString();
  const prefix = address.parts.slice(0, 4).map((part) => part.toString(16));
  return `${prefix.join(':')}::/64`;
}

/** Some proxies add the port, which changes with every connection. It is dropped, as is a zone. */
function addressIn(written = ''): Address | undefined {
  const text = written.trim();
  const inBrackets = /^\[(.+)\](?::\d+)?$/.exec(text)?.[1];
  const found = [inBrackets ?? text, text.replace(/:\d+$/, '')].find((each) =>
    ipaddr.isValid(each),
  );
  return found === undefined
    ? undefined
    : ipaddr.fromByteArray(ipaddr.process(found).toByteArray());
}

function isIn(network: string, address: Address): boolean {
  if (!network.includes('/')) return ipaddr.process(network).toString() === address.toString();
  const range = ipaddr.parseCIDR(network);
  return range[0].kind() === address.kind() && address.match(range);
}
