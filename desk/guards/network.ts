import ipaddr from 'ipaddr.js';

/**
 * What the rate limit counts by: an IPv4 address, or the /64 network of an IPv6 address, since one
 * machine may use any address in its /64. Some proxies add the port, which changes with every
 * connection. Undefined if the text is not an address.
 */
export function networkOf(written = ''): string | undefined {
  const text = written.trim();
  const inBrackets = /^\[(.+)\](?::\d+)?$/.exec(text)?.[1];
  const found = [inBrackets ?? text, text.replace(/:\d+$/, '')].find((each) =>
    ipaddr.isValid(each),
  );
  if (found === undefined) return undefined;
  const address = ipaddr.process(found);
  if (address instanceof ipaddr.IPv4) return address.toString();
  const prefix = address.parts.slice(0, 4).map((part) => part.toString(16));
  return `${prefix.join(':')}::/64`;
}
