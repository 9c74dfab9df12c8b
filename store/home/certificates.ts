import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { connect } from 'node:tls';
import { withFileErrors } from '../files/file-errors.ts';

export function certificateExpiry(path: string): Promise<Date> {
  return withFileErrors(
    `read the certificate ${path}`,
    async () => new Date(new X509Certificate(await readFile(path)).validTo),
  );
}

/** Of the certificate that one of this machine's own ports serves. Undefined if nothing answers there. */
export async function servedCertificateExpiry(
  { hostname, port }: { readonly hostname: string; readonly port: number },
  signal: AbortSignal,
): Promise<Date | undefined> {
  // Nothing is sent, and an expired certificate is just what this must be able to see.
  const socket = connect({ host: hostname, port, rejectUnauthorized: false });
  try {
    await once(socket, 'secureConnect', { signal });
    return new Date(socket.getPeerCertificate().valid_to);
  } catch {
    return undefined;
  } finally {
    socket.destroy();
  }
}
