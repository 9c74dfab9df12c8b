const digits = (value, width) => String(value).padStart(width, '0');
const sum = (entries, of) => entries.reduce((total, entry) => total + of(entry), 0);

function controlOf(entries, countWidth) {
  return (
    digits(
      sum(entries, ({ addenda = 0 }) => 1 + addenda),
      countWidth,
    ) +
    digits((entries.length * 99_999_999) % 1e10, 10) +
    digits(
      sum(entries, ({ cents }) => Math.max(-cents, 0)),
      12,
    ) +
    digits(
      sum(entries, ({ cents }) => Math.max(cents, 0)),
      12,
    )
  );
}

/** The lines of a sound NACHA file. Entries are `{ id, cents, account?, name?, addenda? }`. */
export function nachaLines(batches) {
  let trace = 0;
  const lines = [`101 999999999 1111111112611271200A094101${'RECORD KEEPER'.padEnd(23)}ACME`];
  batches.forEach(({ entries, sec = 'PPD', description = '403B', effective = '261201' }, index) => {
    lines.push(
      `5200${'ACME CORP'.padEnd(36)}1111111111${sec}${description.padEnd(16)}${effective}   111111111${digits(index + 1, 7)}`,
    );
    for (const { id, cents, account = '55', name = 'NAME IN FILE', addenda = 0 } of entries) {
      lines.push(
        `6${cents < 0 ? 27 : 22}999999999${account.padEnd(17)}${digits(Math.abs(cents), 10)}${id.padEnd(15)}${name.padEnd(24)}011111111${digits(++trace, 7)}`,
      );
      for (let left = addenda; left > 0; left--) lines.push('705TEXT');
    }
    lines.push(`8200${controlOf(entries, 6)}`);
  });
  lines.push(
    `9${digits(batches.length, 6)}${digits(Math.ceil((lines.length + 1) / 10), 6)}${controlOf(
      batches.flatMap(({ entries }) => entries),
      8,
    )}`,
  );
  while (lines.length % 10 > 0) lines.push('9'.repeat(94));
  return lines.map((line) => line.padEnd(94));
}

export function startingZeroSsn(office, batches, ...flags) {
  const path = office.save('pay.ach', `${nachaLines(batches).join('\n')}\n`);
  return [
    'start',
    'zero-ssn',
    path,
    '--cycle',
    'MO',
    '--period-end',
    '2026-11-30',
    '--wait',
    ...flags,
  ];
}
