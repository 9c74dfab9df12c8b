// Reads a form as it arrives. `Request.formData` would hold several copies of each file at once.
import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import { Refused } from '../guards/refusal.ts';
import { Busy, type Upload } from './uploads.ts';

/**
 * The most bytes of text that a form may have. Text does not count against the budget for uploads.
 */
const TEXT_LIMIT = 2 ** 20;
const FILE_LIMIT = 10;

const BROKEN = new Refused(
  400,
  'The form did not arrive whole. Nothing was changed.',
  'Go back, and send it again.',
);
const TOO_MUCH = new Refused(
  413,
  'The form holds more than the desk takes. Nothing was changed.',
  'Go back, and shorten what you typed or choose fewer items.',
);

export interface BodyLimit {
  readonly bytes: number;
  readonly refusal: Refused;
}

/** Reserves memory for a form's files. Returns undefined if not enough is free. */
export type Reserve = (bytes: number) => Upload | undefined;

export interface FormBody {
  readonly texts: readonly (readonly [field: string, text: string])[];
  readonly files: readonly { field: string; name: string; content: Buffer }[];
  /** Holds the files. Whoever gets it must release it. */
  readonly upload: Upload | undefined;
}

/** Without `reserve`, the form is not meant to have files, and any that it has are skipped. */
export async function readFormBody(
  request: IncomingMessage,
  limit: BodyLimit,
  reserve?: Reserve,
): Promise<FormBody> {
  const parser = parserFor(request);
  const texts: [string, string][] = [];
  const files: FormBody['files'][number][] = [];
  let upload: Upload | undefined;
  let isBusy = false;

  const parsed = new Promise<void>((resolve, reject) => {
    let received = 0;
    let textLength = 0;
    let stored = Promise.resolve();
    request.on('data', (piece: Buffer) => {
      received += piece.length;
      if (received > limit.bytes) reject(limit.refusal);
    });
    finished(request).catch(() => reject(BROKEN));
    parser.on('field', (field = '', text, _isNameCut, isTextCut) => {
      texts.push([field, text]);
      textLength += field.length + text.length + 1;
      if (isTextCut || textLength > TEXT_LIMIT) reject(TOO_MUCH);
    });
    parser.on('file', (field, stream, name) => {
      stream.on('error', () => reject(BROKEN));
      if (!name || !reserve || isBusy) return void stream.resume();
      upload ??= reserve(Number(request.headers['content-length'] ?? Math.floor(limit.bytes)));
      // If there is no memory, the rest of the upload is still read and thrown away. If the
      // connection were closed instead, the browser would show its own error rather than ours.
      isBusy = !upload;
      if (!upload) return void stream.resume();
      const memory = upload;
      stored = stored
        .then(async () => void files.push({ field, name, content: await memory.receive(stream) }))
        .catch(() => reject(BROKEN));
    });
    parser.on('filesLimit', () => reject(TOO_MUCH));
    parser.on('error', () => reject(BROKEN));
    parser.on('finish', () => resolve(stored));
    request.pipe(parser);
  });

  try {
    await parsed;
  } catch (error) {
    request.unpipe(parser);
    // The parser may still hold the start of a file, which must not reserve memory now.
    isBusy = true;
    upload?.release();
    throw error;
  }
  if (isBusy) throw new Busy();
  upload?.complete();
  return { texts, files, upload };
}

function parserFor({ headers }: IncomingMessage): BusboyInstance {
  try {
    return new Busboy({
      headers: headers as BusboyHeaders,
      limits: { fieldSize: TEXT_LIMIT, files: FILE_LIMIT },
    });
  } catch {
    throw BROKEN;
  }
}
