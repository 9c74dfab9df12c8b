import { readFile } from 'node:fs/promises';
import { parseDocument, type Document } from 'yaml';
import { oneAtATime } from '../../domain/one-at-a-time.ts';
import { withFileErrors } from '../files/file-errors.ts';
import { writeHomeFile } from './home-file.ts';
import { settingsPath } from './home.ts';

// Otherwise two people who enroll at once would lose one of the edits.
const inTurn = oneAtATime();

/** Changes the settings file and keeps the user's comments and order. */
export async function editSettings(
  home: string,
  edit: (document: Document) => void,
): Promise<void> {
  const path = settingsPath(home);
  const update = async (): Promise<void> => {
    const document = parseDocument(await readFile(path, 'utf8'));
    edit(document);
    await writeHomeFile(path, document.toString({ lineWidth: 0 }), { replace: true });
  };
  await inTurn(() => withFileErrors(`update the settings ${path}`, update));
}
