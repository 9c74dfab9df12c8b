import { once } from 'node:events';
import { connect } from 'node:net';
import type { Settings } from '../../domain/settings/settings.ts';
import { serverUrl } from './connection.ts';

/** Only opens a connection. It is asked often, and a login each time could get the account locked. */
export async function reachMailServer(mail: Settings['mail'], signal: AbortSignal): Promise<void> {
  const { hostname, port, protocol } = serverUrl(mail);
  const socket = connect(
    Number(port) || (protocol === 'smtps:' ? 465 : 587),
    hostname.replace(/^\[|\]$/g, ''),
  );
  try {
    await once(socket, 'connect', { signal });
  } finally {
    socket.destroy();
  }
}
