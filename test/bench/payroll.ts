import { closeSync, openSync, rmSync, statSync } from 'node:fs';
import { findProgram } from '../../sandbox/system-programs.ts';
import { runToEnd, seconds } from './measure.ts';

const words = (list) => list.split(' ');

/** What goes into names. An item that is listed twice is twice as likely. */
export const WORKFORCES = {
  /** About a fifth of the employees' names need edits. */
  usual: {
    first: words(
      'James Mary Robert Linda Michael Susan David Karen Maria Wei Aisha Priya Omar Grace Noah Emma Christopher José Olivia',
    ),
    stem: words(
      "Ander Bright Cald Dun Ever Fair Gold Hart Ing Jen Kings Lang Mor North Oak Pem Quin Rad Stan Thorn Whit O'Bran Peña-",
    ),
    ending: [''],
  },
  /** About 97% need edits, for accents, hyphens, second words and suffixes. */
  edited: {
    first: [
      ...words('José Zoë Renée Łukasz François Anne-Marie Thị Björn James Mary Wei Omar'),
      'Mary Ann',
      'Juan José',
    ],
    stem: [
      ...words("Peña- Nguyễn- Müller- O'Bran Smith- García- Åker Wałę Ander Bright Kings"),
      'de la Cru',
      'Van der Mee',
      'St. Cla',
    ],
    ending: ['', '', '', '', ' Jr.', ', Jr.', ' III', ', PhD'],
  },
};

/** Invented employees, with scattered SSNs. Few surnames repeat, so no cache can flatter a run. */
export async function fillPayroll(office, count, { first, stem, ending } = WORKFORCES.usual) {
  const pick = (list, salt) =>
    `ELT(1 + CRC32(CONCAT(seq, '${salt}')) % ${list.length}, ${list.map((item) => office.pool.escape(item)).join()})`;
  const letters = (salt, length) =>
    Array.from(
      { length },
      (_, index) => `CHAR(97 + CRC32(CONCAT('${salt}${index}', seq)) % 26 USING utf8mb4)`,
    ).join();
  const scattered = '(seq * 1000003 % 400000000)';
  await office.sql(`
    INSERT INTO employees (employee_id, ssn, first_name, middle_name, last_name, birth_date, gender)
    SELECT CONCAT('E', LPAD(seq, 8, '0')),
      CONCAT(100 + ${scattered} DIV 800000, 10 + ${scattered} DIV 9000 % 89, 1000 + ${scattered} % 9000),
      ${pick(first, 'f')}, IF(seq % 3, UPPER(${letters('m', 1)}), NULL),
      CONCAT(${pick(stem, 'l')}, ${letters('l', 4)}, ${pick(ending, 'ending')}),
      DATE '1950-01-01' + INTERVAL (CRC32(seq) % 20000) DAY, IF(CRC32(seq) % 2, 'F', 'M')
    FROM seq_1_to_${count}`);
}

/** What a DBA would do instead: one SELECT, piped to a file by the command-line client. */
export async function baselineSeconds(office, count) {
  const name = (column, width) =>
    `RPAD(REGEXP_REPLACE(UPPER(COALESCE(${column}, '')), '[^A-Z]', ''), ${width}, ' ')`;
  const select = `SELECT CONCAT(ssn, 'TPV214', ${name('last_name', 13)}, ${name('first_name', 10)}, ${name('middle_name', 7)},
    DATE_FORMAT(birth_date, '%m%d%Y'), gender, SPACE(35), RPAD(employee_id, 13, ' '), SPACE(21), 'OEVS000')
    FROM employees ORDER BY employee_id`;
  const path = office.path('baseline.txt');
  rmSync(path, { force: true });
  const time = await clientSeconds(office, select, path);
  if (statSync(path).size !== count * 131)
    throw new Error('The baseline did not write every record');
  return time;
}

/** Runs a statement in the command-line client, and adds what it prints to a file. */
export async function clientSeconds(office, statement, path = '/dev/null') {
  const { port, password } = new URL(office.settings.database.url);
  const options = [
    '--no-defaults',
    '--host=127.0.0.1',
    `--port=${port}`,
    '--user=ssnv',
    '--batch',
    '--quick',
    '--local-infile',
    '--skip-column-names',
    '--default-character-set=utf8mb4',
  ];
  const file = openSync(path, 'a');
  const time = await seconds(() =>
    runToEnd(
      findProgram('mariadb'),
      [...options, '-e', statement, office.name],
      { MYSQL_PWD: password },
      file,
    ),
  );
  closeSync(file);
  return time;
}

export const idOf = (number) => `E${String(number).padStart(8, '0')}`;
