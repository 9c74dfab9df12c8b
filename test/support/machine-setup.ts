import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram, installPackages } from '../../sandbox/system-programs.ts';

const PROGRAMS = {
  age: { apt: ['age'], dnf: ['age'], brew: ['age'] },
  mysqldump: { apt: ['mariadb-client'], dnf: ['mariadb'], brew: ['mariadb'] },
  pdftotext: { apt: ['poppler-utils'], dnf: ['poppler-utils'], brew: ['poppler'] },
  chromium: { apt: ['chromium'], dnf: ['chromium'], brew: ['chromium'] },
  ps: { apt: ['procps'], dnf: ['procps-ng'], brew: [] },
  python3: { apt: ['python3'], dnf: ['python3'], brew: ['python'] },
  openssl: { apt: ['openssl'], dnf: ['openssl'], brew: ['openssl'] },
  gpg: { apt: ['gnupg'], dnf: ['gnupg2'], brew: ['gnupg'] },
  'gpg-agent': { apt: ['gpg-agent'], dnf: ['gnupg2'], brew: ['gnupg'] },
  'ssh-keygen': { apt: ['openssh-client'], dnf: ['openssh'], brew: ['openssh'] },
};

export default function setup(project) {
  // Independent programs that the tests check our output with.
  for (const [name, packages] of Object.entries(PROGRAMS)) {
    if (!findProgram(name)) installPackages(`The program ${name}`, packages);
  }
  const scratch = mkdtempSync(join(tmpdir(), 'ssnv-test-'));
  project.provide('scratch', scratch);
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
}
