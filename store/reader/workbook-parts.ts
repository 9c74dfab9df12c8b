import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import type { ZipEntry } from '../files/zip.ts';
import { readXml } from './workbook-xml.ts';

export interface WorkbookParts {
  readonly workbook: ZipEntry | undefined;
  readonly strings: ZipEntry | undefined;
  readonly styles: ZipEntry | undefined;
  readonly byId: (id: string | undefined) => ZipEntry | undefined;
}

interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, which the strict and the transitional format share. */
  readonly type: string;
  readonly entry: ZipEntry | undefined;
}

/**
 * Finds the workbook's parts in the zip. They may have any names, so this follows the relationship
 * files, and falls back on the names that Excel uses.
 */
export async function findParts(entries: readonly ZipEntry[]): Promise<WorkbookParts> {
  const byName = new Map(entries.map((entry) => [partName('/', entry.name), entry]));

  const relationshipsOf = async (source: string): Promise<Relationship[]> => {
    const { dir, base } = posix.parse(`/${source}`);
    const found: Relationship[] = [];
    await readXml(byName.get(partName(dir, `_rels/${base}.rels`)), {
      open: (_, { Id, Type = '', Target = '' }) =>
        void found.push({
          id: Id,
          type: posix.basename(Type),
          entry: byName.get(partName(dir, Target)),
        }),
    });
    return found;
  };
  const ofType = (all: Relationship[], wanted: string, usual: string): ZipEntry | undefined =>
    all.find(({ type }) => type === wanted)?.entry ?? byName.get(partName('/xl', usual));

  const workbook = ofType(await relationshipsOf(''), 'officeDocument', 'workbook.xml');
  const related = workbook ? await relationshipsOf(workbook.name) : [];
  return {
    workbook,
    strings: ofType(related, 'sharedStrings', 'sharedStrings.xml'),
    styles: ofType(related, 'styles', 'styles.xml'),
    byId: (wanted) => related.find(({ id }) => id === wanted)?.entry,
  };
}

function partName(folder: string, target: string): string {
  return unescape(posix.resolve(folder, target.replaceAll('\\', '/'))).toLowerCase();
}
