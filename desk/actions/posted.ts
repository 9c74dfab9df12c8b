import type { Context } from 'hono';
import { Problem } from '../../domain/problem.ts';
import { hasNineDigits, maskNumbers } from '../../domain/secrecy.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import type { Desk } from '../request.ts';
import { readFormBody, type FormBody } from './form-body.ts';
import type { Posted } from './form-values.ts';
import type { Upload } from './uploads.ts';

/** For a form that has no files. */
export async function readPosted(c: Context): Promise<Posted> {
  return postedIn(await readFormBody(c.env.incoming, c.get('bodyLimit')));
}

/** Throws `Busy` if the form has files, and the desk has no memory to spare for them. */
export async function readPostedWithFiles(
  c: Context,
  desk: Desk,
): Promise<{ posted: Posted; upload: Upload | undefined }> {
  const { uploadMemoryMegabytes, maxUploadMegabytes } = desk.context().settings.desk;
  // The budget is never less than the largest allowed file. Otherwise that file's sender would be
  // told to try again forever.
  const budget = Math.max(uploadMemoryMegabytes, maxUploadMegabytes) * 2 ** 20;
  const body = await readFormBody(c.env.incoming, c.get('bodyLimit'), (bytes) =>
    desk.uploads.reserve(bytes, budget),
  );
  return { posted: postedIn(body), upload: body.upload };
}

function postedIn({ texts, files }: FormBody): Posted {
  return {
    values: Object.fromEntries(
      texts.map(([field, text]) => [field, text.trim()]).filter(([, text]) => text),
    ),
    ticked: texts.filter(([field]) => field === 'ticked').map(([, text]) => text),
    files: Object.fromEntries(
      files.map(({ field, name, content }) => [field, { name: echoed(name), content }]),
    ),
  };
}

export function requireFile(file: SentFile | undefined): SentFile {
  if (file) return file;
  throw new Problem('Choose a file.', { input: { name: 'file' } });
}

/**
 * Refuses a search that looks like an SSN, because a search becomes part of a URL, which browsers
 * and proxies keep.
 */
export function safeSearch(search: string | undefined): string | undefined {
  if (search === undefined || !hasNineDigits(search)) return search?.slice(0, 100);
  throw new Problem('That looks like an SSN, so it was not searched for.', {
    next: 'Search by name or employee ID.',
    input: { name: 'search' },
  });
}

/** Masks anything like an SSN in what someone typed, so that it can be shown again. */
export function echoed(text: string): string {
  return hasNineDigits(text) ? maskNumbers(text) : text;
}
