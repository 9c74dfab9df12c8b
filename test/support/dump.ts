import { text } from 'node:stream/consumers';
import { openLedger } from '../../store/ledger/open-ledger.ts';
import { dumpTables, findClientProgram } from '../../store/mysql/client-programs.ts';
import { ledgerServer } from '../../store/mysql/server.ts';

/**
 * Whether the dump program itself gets in with these TLS settings. Through `ssnv backup`, our own
 * driver would refuse wrong ones first.
 */
export async function dumpsWith(office, tls) {
  const { settings } = office;
  const ledger = await openLedger(office.home, settings);
  const program = await findClientProgram(ledger, 'dump').finally(ledger.close);
  const server = { ...ledgerServer(settings), access: { tls } };
  return text(dumpTables(program, server, ['runs'])).then(
    () => true,
    () => false,
  );
}
