import { readFile } from 'node:fs/promises';
import { parseDocument, type Document } from 'yaml';
import { withFileErrors } from '../files/file-errors.ts';
import { writeWholeFile } from '../files/whole-file.ts';
import { settingsPath } from './home.ts';

/** Changes the settings file and keeps the user's comments and order. */
export async function editSettings(
  home: string,
  edit: (document: Document) => void,
): Promise<void> {
  const path = settingsPath(home);
  await withFileErrors(`update the settings ${path}`, async () => {
    const document = parseDocument(await readFile(path, 'utf8'));
    edit(document);
    await writeWholeFile(path, document.toString({ lineWidth: 0 }), { replace: true });
  });
}
