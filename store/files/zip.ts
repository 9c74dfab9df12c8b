import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import yauzl from 'yauzl';

const MAX_ENTRIES = 10_000;

export interface ZipEntry {
  readonly name: string;
  /** The unpacked size that the zip declares. Reading fails as soon as the entry exceeds it. */
  readonly size: number;
  readonly packedSize: number;
  open(): Promise<Readable>;
}

export function isZip(head: Buffer): boolean {
  return head.subarray(0, 4).equals(Buffer.from('PK\x03\x04', 'latin1'));
}

/** Reads in memory, so that nothing unpacked is ever left on disk. */
export function zipEntries(content: Buffer): Promise<ZipEntry[]> {
  return new Promise((resolve, reject) => {
    yauzl.fromBuffer(content, (error, zip) => {
      if (error) return reject(error);
      const entries: ZipEntry[] = [];
      const open = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip));
      zip.on('error', reject).on('end', () => resolve(entries));
      zip.on('entry', (entry: yauzl.Entry) => {
        const { fileName: name, uncompressedSize: size, compressedSize: packedSize } = entry;
        if (entries.push({ name, size, packedSize, open: () => open(entry) }) <= MAX_ENTRIES)
          return;
        zip.close();
        reject(new RangeError('The zip has too many entries'));
      });
    });
  });
}
