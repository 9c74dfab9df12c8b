import { readFileSync } from 'node:fs';
import type { TlsSettings } from '../../domain/settings.ts';
import { fileProblem } from '../files/file-errors.ts';

export function readTlsFiles(tls: TlsSettings): { ca?: Buffer; cert?: Buffer; key?: Buffer } {
  return Object.fromEntries(
    Object.entries(tls).map(([name, path]) => {
      try {
        return [name, readFileSync(path)];
      } catch (error) {
        throw fileProblem(
          `read the TLS file ${path}`,
          error,
          `Correct tls.${name} in the settings.`,
        );
      }
    }),
  );
}
