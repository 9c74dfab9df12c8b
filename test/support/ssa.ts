/** SSA's answer to a submission, by the positions in its handbook. `codes` is by employee ID. */
export function ssaResults(submission, confirmation, codes = {}) {
  return submission
    .trimEnd()
    .split('\r\n')
    .map((sent) => {
      const [code = ' ', death = 'N'] = codes[sent.slice(89, 102).trim()] ?? '';
      const ssn = '15'.includes(code) ? sent.slice(0, 9) : `XXXXX${sent.slice(5, 9)}`;
      return `${ssn}${sent.slice(15, 53)} ${confirmation.padEnd(35)}${sent.slice(89, 103)}${code}214OEVS000${' '.repeat(12)}${death}${' '.repeat(9)}`;
    });
}

export const upload = (number) => `UPLOAD${String(number).padStart(2, '0')}ABCDEFGH`;

export const crlf = (lines) => lines.map((line) => `${line}\r\n`).join('');

/** Completes a run, and returns it with what SSA would answer. */
export async function sentRun(office, which, number, codes = {}) {
  const run = await office.complete(which);
  return { ...run, results: ssaResults(office.content(run), upload(number), codes) };
}

export function importing(office, lines, ...flags) {
  return ['results', 'import', office.save('results.out', crlf(lines)), ...flags];
}
