import { crc32 } from 'node:zlib';
import { toEmployee, type EmployeeRow } from '../../domain/employees/employee.ts';
import { sentFields } from '../../domain/employees/repeated-rows.ts';
import { Problem } from '../../domain/problem.ts';

export interface EarlierRow {
  readonly number: number;
  /** Whether the two rows have the same values in every field that is sent. */
  readonly agrees: boolean;
}

/**
 * Returns a function that detects repeated IDs among up to `size` rows.
 *
 * A Map of a million IDs makes the garbage collector keep over a hundred megabytes more, so this is a
 * hash table in typed arrays. It knows an ID by two different 32-bit hashes. Among a million IDs,
 * the chance that two agree in both is about one in 30 million, and the file would then be refused.
 */
export function rowRegister(
  size: number,
): (row: EmployeeRow, number: number) => EarlierRow | undefined {
  const slots = Math.ceil(size * 1.5) + 1;
  const idCrcs = new Uint32Array(slots);
  const idFnvs = new Uint32Array(slots);
  // Rows are numbered from one, so zero marks a free slot.
  const numbers = new Uint32Array(slots);
  const checksums = new Uint32Array(slots);
  let used = 0;

  return (row, number) => {
    const idCrc = crc32(row.employee_id);
    const idFnv = fnv1a(row.employee_id);
    const checksum = crc32(sentFields(toEmployee(row)));
    let slot = idFnv % slots;
    for (; numbers[slot]; slot = (slot + 1) % slots) {
      if (idCrcs[slot] === idCrc && idFnvs[slot] === idFnv)
        return { number: numbers[slot] ?? 0, agrees: checksums[slot] === checksum };
    }
    if (++used === slots)
      throw new Problem('The file grew while it was being read. Nothing was changed.', {
        next: 'Import it again when it is complete.',
      });
    idCrcs[slot] = idCrc;
    idFnvs[slot] = idFnv;
    numbers[slot] = number;
    checksums[slot] = checksum;
    return undefined;
  };
}

function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
