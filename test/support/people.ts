// All invented.
export function person(number, overrides = {}) {
  const letters = number
    .toString(26)
    .replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));
  return {
    employee_id: `E${String(number).padStart(4, '0')}`,
    ssn: `${531 + Math.floor(number / 9000)}47${1000 + (number % 9000)}`,
    first_name: 'Ann',
    middle_name: null,
    last_name: `Lee${letters}`,
    birth_date: '1970-01-31',
    gender: 'F',
    ...overrides,
  };
}

export function people(count) {
  return Array.from({ length: count }, (_, index) => person(index + 1));
}

export function csvOf(rows) {
  const columns = Object.keys(rows[0]);
  const quoted = (value) => `"${String(value ?? '').replaceAll('"', '""')}"`;
  return (
    [
      columns.join(),
      ...rows.map((row) => columns.map((column) => quoted(row[column])).join()),
    ].join('\n') + '\n'
  );
}
