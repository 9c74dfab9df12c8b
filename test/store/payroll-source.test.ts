import { connect, createServer } from 'node:net';
import { createPool } from 'mysql2/promise';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../sandbox/ports.ts';
import { newPacking } from '../../store/source/packed-row.ts';
import { withSource } from '../../store/source/payroll-source.ts';
import { openOffice } from '../support/fixtures.ts';
import { modelFile } from '../support/model.ts';
import { people, person } from '../support/people.ts';
import { startOwnServers } from '../support/servers.ts';

// The employer's payroll is on another server than the ledger, in another time zone.
let other, payroll;
beforeAll(async () => {
  other = await startOwnServers();
  await other.kill('temporal');
  payroll = createPool({
    uri: other.servers.databaseUrl,
    multipleStatements: true,
    allowPublicKeyRetrieval: true,
  });
  await payroll.query(
    "SET GLOBAL time_zone = '+13:00', sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES'",
  );
});
afterAll(async () => {
  await payroll.end();
  await other.discard();
});

const columns = {
  employee_id: 'Emp No',
  ssn: 'SOCSEC',
  first_name: 'fn',
  last_name: 'ln',
  birth_date: 'dob',
};

async function employer(
  { id = 'VARCHAR(20)', ssn = 'CHAR(11)', dob = 'DATE', table = '' },
  rows,
  options = {},
) {
  const office = await openOffice({ employees: [], ...options });
  const { name } = office;
  const values = rows.map((row) => [
    row.employee_id,
    row.ssn,
    row.first_name,
    row.last_name,
    row.birth_date,
  ]);
  await payroll.query(
    `SET sql_mode = '';
     CREATE TABLE ${name}_t (\`Emp No\` ${id}, socsec ${ssn}, fn VARCHAR(40), ln CHAR(40), dob ${dob}) ${table};
     INSERT INTO ${name}_t VALUES ?;
     CREATE VIEW ${name} AS SELECT * FROM ${name}_t;
     CREATE USER ${name}@'127.0.0.1' IDENTIFIED BY 'p';
     GRANT SELECT ON ${name} TO ${name}@'127.0.0.1'`,
    [values],
  );
  await office.set({
    source: {
      url: other.servers.databaseUrl.replace(/\/\/.*@/, `//${name}:p@`),
      table: name,
      columns,
    },
  });
  return office;
}

const clean = (number, values) => person(number, { gender: null, ...values });

test('integer IDs and SSNs, latin1, DATETIME and zero dates give the file that clean data would', async () => {
  const rows = [
    clean(1, { employee_id: '9', ssn: '012471001', last_name: 'Peña' }),
    clean(2, { employee_id: '10', birth_date: '1970-01-31 23:59:59' }),
    clean(3, { employee_id: '9007199254740', birth_date: '0000-00-00' }),
    clean(4, { employee_id: '9007199254740993' }),
  ];
  const office = await employer(
    { id: 'BIGINT', ssn: 'INT', dob: 'DATETIME', table: 'CHARSET latin1' },
    rows,
  );
  const run = await office.complete();
  expect(office.content(run)).toBe(
    modelFile([
      rows[0],
      { ...rows[1], birth_date: '1970-01-31' },
      { ...rows[2], birth_date: null },
    ]),
  );
  expect((await office.json(`review ${run.id}`)).held).toMatchObject([
    { employeeId: '9007199254740993', reason: 'id-unusable' },
  ]);
});

test('ZEROFILL IDs keep their zeros, and dashes and text dates are read', async () => {
  const office = await employer({ id: 'INT(6) ZEROFILL', dob: 'VARCHAR(10)' }, [
    clean(1, { employee_id: 42, ssn: '531-47-1001', birth_date: '1/31/1970' }),
  ]);
  expect(office.content(await office.complete())).toBe(
    modelFile([clean(1, { employee_id: '000042' })]),
  );

  await payroll.query(`UPDATE ${office.name}_t SET dob = '31/1/1970'`);
  expect((await office.cli('start full --wait')).stdout).toContain('source.dateOrder');
});

test('a case-insensitive collation decides neither order, identity nor change', async () => {
  const rows = [
    clean(1, { employee_id: 'a1', last_name: 'Nguyen' }),
    clean(2, { employee_id: 'A1' }),
    clean(3, { employee_id: 'B1' }),
  ];
  const office = await employer({ table: 'CHARSET utf8mb4 COLLATE utf8mb4_unicode_ci' }, [
    ...rows.slice(0, 2),
    { ...rows[2], employee_id: ' B1 ' },
  ]);
  expect(office.content(await office.complete('2026-01'))).toBe(modelFile(rows));
  await payroll.query(`UPDATE ${office.name}_t SET ln = IF(ln = 'Nguyen', 'Nguyễn', UPPER(ln))`);
  expect(office.content(await office.complete('2026-02'))).toBe(
    modelFile([{ ...rows[0], last_name: 'Nguyễn' }]),
  );
});

test('duplicate and NULL IDs are held, also at a page boundary', async () => {
  const everyone = people(4100).map((row) => ({ ...row, gender: null }));
  // With two NULLs first, these straddle the page boundaries at 2,000 and 4,000.
  const repeated = [everyone[1997], everyone[3996]];
  const office = await employer({}, [
    ...everyone,
    ...repeated.map((row) => ({ ...row, first_name: 'Eve' })),
    clean(5000, { employee_id: null }),
    clean(5001, { employee_id: null }),
  ]);
  const run = await office.complete();
  expect(run.counts).toMatchObject({ read: 4104, written: 4098, held: 6 });
  expect(office.content(run)).toBe(modelFile(everyone.filter((row) => !repeated.includes(row))));
});

test('columns in different collations are read together', async () => {
  const rows = [clean(1, { first_name: 'Zoë', last_name: 'Nguyễn' })];
  const office = await employer(
    {
      id: 'VARCHAR(20) COLLATE utf8mb4_bin',
      ssn: 'VARCHAR(11) COLLATE latin1_bin',
      table: 'CHARSET utf8mb4 COLLATE utf8mb4_unicode_ci',
    },
    rows,
  );
  expect(office.content(await office.complete())).toBe(modelFile(rows));
});

test('what payroll writes while we read is not seen', async () => {
  const office = await employer({}, people(9000), { worker: false });
  const seen = await withSource(office.settings, async (source) => {
    const names = [];
    for await (const page of source.employees()) {
      if (names.length === 0)
        await payroll.query(
          `UPDATE ${office.name}_t SET fn = 'Late'; DELETE FROM ${office.name}_t WHERE \`Emp No\` > 'E8'`,
        );
      names.push(...page.map(({ first }) => first));
    }
    return names;
  });
  expect(seen).toEqual(Array(9000).fill('Ann'));
});

test.each(['end', 'resetAndDestroy'])(
  'a connection that drops mid-result (%s) is an error, not a short source',
  async (how) => {
    const office = await employer({}, people(9000), { worker: false });
    const url = new URL(office.settings.source.url);
    const serverPort = Number(url.port);
    const proxy = createServer((client) => {
      const server = connect(serverPort, '127.0.0.1').on('error', () => undefined);
      client.on('error', () => undefined).pipe(server);
      server.on('data', (bytes) =>
        server.bytesRead < 200_000 ? client.write(bytes) : [server.destroy(), client[how]()],
      );
    });
    url.port = String(await freePort());
    proxy.listen(Number(url.port), '127.0.0.1');
    onTestFinished(() => void proxy.close());
    await office.set({ 'source.url': url.href });

    const reading = withSource(office.settings, async (source) => {
      for await (const page of source.employees()) expect(page.length).toBeGreaterThan(0);
    });
    await expect(reading).rejects.toThrow('Lost the connection to the payroll source');
  },
);

test('doctor names a missing column or grant, and import refuses to write', async () => {
  const office = await employer({}, people(2));
  const finding = async () =>
    JSON.parse((await office.cli('doctor --json')).stdout).checks.find(
      ({ name }) => name === 'source',
    ).message;
  expect(await finding()).toMatch(/2 rows[^]*middle_name, gender/);
  expect((await office.cli('employees import x.csv')).stderr).toContain('only reads');

  await office.set({ 'source.columns.middle_name': 'mi' });
  expect(await finding()).toContain('no column mi (for middle_name)');
  await office.set({ 'source.table': `${office.name}_t` });
  expect(await finding()).toContain('no SELECT grant');
  await payroll.query(
    `GRANT SELECT (fn, ln, \`Emp No\`) ON ${office.name}_t TO ${office.name}@'127.0.0.1'`,
  );
  expect(await finding()).toContain('no column SOCSEC (for ssn)');
});

test('a source that has shrunk or emptied is the first thing in the review and the email', async () => {
  const office = await openOffice({ employees: people(10) });
  await office.complete('2026-01');
  await office.sql(
    "DELETE FROM employees WHERE employee_id > 'E0004'; UPDATE employees SET first_name = 'Bea'",
  );
  await office.start('2026-02');
  const warning =
    /^ATTENTION: The payroll source is much smaller than last time: this run read 4. monthly-2026-01 read 10/;
  expect(await office.text('review monthly-2026-02')).toMatch(warning);
  expect((await office.email(/Approval needed for monthly-2026-02/)).text).toMatch(warning);

  await office.sql('DELETE FROM employees');
  await office.start('2026-03');
  expect((await office.email(/CHECK THE SOURCE. Nothing to send/)).text).toMatch(
    /^ATTENTION: The payroll source is empty/,
  );
});

test('any text survives being packed, and a value that holds the separator fails the read', async () => {
  const { pack, unpack } = newPacking();
  const roundTrip = async (values) => {
    const hex = (text) => `CONVERT(X'${Buffer.from(text).toString('hex')}' USING utf8mb4)`;
    const columns = values.map((value) => (value === null ? 'NULL' : hex(value)));
    const [[{ packed }]] = await payroll.query(`SELECT ${pack(columns)} AS packed`);
    return unpack(packed, (next) => values.map(() => next()));
  };
  const odd = ['\x1f', '\t\n\0', "O'Neil\\", '', 'Nguyễn 𠮷', ' a\x1f'];
  expect(await roundTrip([...odd, null])).toEqual([...odd, '']);
  const separator = /'([^']+)'/.exec(pack(['x']))![1];
  await expect(roundTrip([`a${separator}b`, 'c'])).rejects.toMatchObject({ transient: true });
});
