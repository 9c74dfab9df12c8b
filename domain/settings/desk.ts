import * as z from 'zod';
import { duration } from './duration.ts';
import { oidc } from './oidc.ts';
import { text, url } from './values.ts';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export const desk = z
  .strictObject({
    url: url(/^https?:$/, 'https://payroll.example.com')
      .refine((address) => /^\w+:\/\/[^/?#@]+\/?$/.test(address), {
        message: 'must have no path',
        abort: true,
      })
      .refine(
        (address) =>
          !/^http:/i.test(address) ||
          LOOPBACK.test(/^\w+:\/\/(.*?)(?::\d+)?\/?$/.exec(address)?.[1] ?? ''),
        'must begin with https://, unless the host is localhost',
      )
      .transform((address) => new URL(address).origin)
      .optional(),
    listen: z
      .string()
      .regex(/^(\d+(\.\d+){3}|\[[\da-f:]+\]):\d+$/, 'must be such as 127.0.0.1:8080')
      .optional(),
    tls: z.strictObject({ cert: text, key: text }).optional(),
    trustedProxies: z
      .array(
        z.union(
          [z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()],
          'must be an address or a network, such as 10.0.0.0/24',
        ),
      )
      .optional(),
    oidc,
    sessionLasts: duration.prefault('8h'),
    idleLimit: duration.prefault('30min'),
    linkLasts: duration.prefault('3d'),
    maxUploadMegabytes: z.number().positive().max(500).default(100),
    uploadMemoryMegabytes: z.number().positive().default(150),
  })
  .refine(({ tls, url: address }) => !tls || address?.startsWith('https:'), {
    path: ['tls'],
    message: 'needs an https:// address in desk.url',
  })
  .prefault({});

export type DeskSettings = z.output<typeof desk>;

/**
 * Where the desk listens. `desk.listen` decides if it is set. Otherwise the desk listens on all
 * interfaces if it serves TLS itself, and only on loopback if it does not.
 */
export function listeningAddress({ url: address = '', listen, tls }: DeskSettings): {
  hostname: string;
  port: number;
} {
  const { protocol, port } = new URL(address);
  const usual = tls
    ? `0.0.0.0:${port || 443}`
    : `127.0.0.1:${protocol === 'http:' ? port || 80 : 8080}`;
  const [, hostname = '', number] = /^\[?(.*?)\]?:(\d+)$/.exec(listen ?? usual) ?? [];
  return { hostname, port: Number(number) };
}
