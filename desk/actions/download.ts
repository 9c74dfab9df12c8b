import type { Download } from '../../office/archive/download.ts';
import { noted } from '../pages/problem.ts';
import type { DeskContext } from '../request.ts';

/** A file that fails its check, even after its last byte, must never look complete to the browser. */
export async function sendDownload(c: DeskContext, { name, content }: Download): Promise<Response> {
  const headers = {
    'Content-Type': name.endsWith('.pdf') ? 'application/pdf' : 'application/octet-stream',
    'Content-Disposition': `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"`,
  };
  const pieces = bytesOf(content);

  // HTTP/1.0, which nginx speaks by default, has no chunks. Only a length can show that a file is whole.
  if (c.env.incoming.httpVersion === '1.0') {
    const whole: Buffer[] = [];
    for await (const piece of pieces) whole.push(piece);
    const length = whole.reduce((sum, piece) => sum + piece.length, 0);
    return c.body(ReadableStream.from(whole), 200, { ...headers, 'Content-Length': `${length}` });
  }

  // Before the headers, so that a file that is missing gets a page that says so.
  const first = await pieces.next();
  async function* streamed(): AsyncGenerator<Buffer> {
    try {
      if (!first.done) yield first.value;
      yield* pieces;
    } catch (error) {
      const { desk } = c.var.request;
      desk.log.warn('A download broke off', { cause: noted(desk, error).message });
      // The last chunk is never sent. Throwing would do that too, but the adapter prints the stack.
      c.env.outgoing.destroy();
    } finally {
      await pieces.return(undefined);
    }
  }
  return c.body(ReadableStream.from(streamed()), 200, {
    ...headers,
    'Transfer-Encoding': 'chunked',
  });
}

async function* bytesOf(content: Download['content']): AsyncGenerator<Buffer> {
  for await (const piece of content) yield Buffer.from(piece);
}
