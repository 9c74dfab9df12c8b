// What the file should be, written apart from the product's code so that it can judge it. It knows
// only the simple names that the tests give it.

export function modelRecord(row) {
  const widths = { last_name: 13, first_name: 10, middle_name: 7 };
  const names = Object.entries(widths).map(([column, width]) => {
    const stored = (row[column] ?? '').trim().toUpperCase();
    const sent = stored
      .normalize('NFD')
      .replace(/[^A-Z]/g, '')
      .slice(0, width);
    return { text: sent.padEnd(width), edited: sent !== stored };
  });
  const [year, month, day] = row.birth_date?.split('-') ?? ['    ', '  ', '  '];
  return (
    `${row.ssn}TPV214${names.map(({ text }) => text).join('')}${month}${day}${year}${row.gender ?? ' '}` +
    `${' '.repeat(35)}${row.employee_id.padEnd(13)}${names.some(({ edited }) => edited) ? '*' : ' '}${' '.repeat(20)}OEVS000`
  );
}

export function modelFile(rows) {
  return rows
    .toSorted((a, b) => Buffer.compare(Buffer.from(a.employee_id), Buffer.from(b.employee_id)))
    .map((row) => `${modelRecord(row)}\r\n`)
    .join('');
}
