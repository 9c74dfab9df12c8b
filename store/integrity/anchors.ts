import type { Head } from '../../domain/integrity.ts';
import { manifestsOnDisk } from '../files/archive-folder.ts';
import { readNote } from '../home/notes.ts';

/** The heads that are kept outside the database: in the home, and in the archive's manifests. */
export async function anchorsOf(home: string, archiveFolder: string): Promise<Head[]> {
  const inManifests = (await manifestsOnDisk(archiveFolder)).map(({ manifest }) => manifest.record);
  return [readNote(home, 'head'), ...inManifests].filter((head) => head !== undefined);
}
