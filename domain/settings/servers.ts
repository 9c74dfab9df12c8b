import * as z from 'zod';
import { COLUMNS } from '../employees/employee.ts';
import { duration } from './duration.ts';
import { switchable, text, tls, tlsFiles, url } from './values.ts';

const mysqlUrl = url(/^(mysql|mariadb):$/, 'mysql://user:password@host:3306/database');

const mysqlAccess = {
  tls: switchable(
    z
      .strictObject({ ...tlsFiles, verify: z.enum(['host', 'authority', 'none']).default('host') })
      .refine(
        ({ verify, ca }) => verify !== 'authority' || ca !== undefined,
        "needs ca, the server's own ca.pem, for verify: authority",
      ),
  ).optional(),
  /** The path of the server's RSA public key. Without TLS, the password is encrypted with it. */
  serverPublicKey: text.optional(),
};

export type MysqlAccess = z.output<z.ZodObject<typeof mysqlAccess>>;

const PIN_WITHOUT_TLS = {
  path: ['serverPublicKey'],
  message: 'has no effect with tls; pin the server with tls.ca instead',
};

function pinsOneWay(access: MysqlAccess): boolean {
  return !(access.tls && access.serverPublicKey);
}

export const database = z
  .strictObject({ url: mysqlUrl, ...mysqlAccess, queryTimeout: duration.prefault('2min') })
  .refine(pinsOneWay, PIN_WITHOUT_TLS);

export const source = z
  .strictObject({
    url: mysqlUrl.optional(),
    ...mysqlAccess,
    table: text.default('employees'),
    columns: z.partialRecord(z.enum(COLUMNS), text.nullable()).default({}),
    dateOrder: z.enum(['mdy', 'dmy']).optional(),
    staleAfter: duration.prefault('40d'),
  })
  .refine(pinsOneWay, PIN_WITHOUT_TLS)
  .prefault({});

export const temporal = z
  .strictObject({
    address: text.default('127.0.0.1:7233'),
    namespace: text.default('default'),
    taskQueue: text.default('ssnv'),
    apiKey: text.optional(),
    tls: tls.optional(),
  })
  .prefault({});
