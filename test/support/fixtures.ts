import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { Office } from './office.ts';
import { people } from './people.ts';

/** An office for this test alone, by default with three employees and a worker. */
export async function openOffice({ servers = inject('servers'), ...options }: any = {}) {
  const office = await Office.open(servers, inject('scratch'), {
    employees: people(3),
    ...options,
  });
  onTestFinished(() => office.close());
  return office;
}

export function scratchFolder() {
  return mkdtempSync(join(inject('scratch'), 'x'));
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
