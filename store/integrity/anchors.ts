import type { Head } from '../../domain/integrity.ts';
import { manifestsOnDisk } from '../files/archive-folder.ts';
import { readNote } from '../home/notes.ts';

/**
 * An anchor is a head of the seal chain that is kept outside the database, in the home or in one of
 * the archive's manifests. Anchors reveal it if someone cuts off the end of the chain.
 */
export async function anchorsOf(home: string, archiveFolder: string): Promise<Head[]> {
  const inManifests = (await manifestsOnDisk(archiveFolder)).map(({ manifest }) => manifest.record);
  return [readNote(home, 'head'), ...inManifests].filter((head) => head !== undefined);
}
