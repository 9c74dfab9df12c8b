import { join } from 'node:path';
import { SMTPServer, type SMTPServerOptions } from 'smtp-server';
import { writeWholeFile } from '../store/files/whole-file.ts';
import { LOOPBACK } from './ports.ts';

/** A real SMTP server that saves each message in `mailbox` as an .eml file. */
export async function catchMail(
  port: number,
  mailbox: string,
  options: SMTPServerOptions = {},
): Promise<SMTPServer> {
  let count = 0;
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 200,
    onData(message, _session, done) {
      const name = `${new Date().toISOString().replace(/[:.]/g, '-')}-${String(++count).padStart(4, '0')}.eml`;
      writeWholeFile(join(mailbox, name), message).then(() => done(), done);
    },
    ...options,
  });
  await new Promise<void>((resolve, reject) =>
    server.on('error', reject).listen(port, LOOPBACK, resolve),
  );
  return server;
}
