import type { Download } from '../../office/archive/download.ts';
import { noted } from '../pages/problem.ts';
import type { DeskContext } from '../request.ts';

/**
 * Sends a file to the browser. If the file fails its check, even after its last byte, the browser
 * must see a failed download rather than a complete one.
 */
export async function sendDownload(c: DeskContext, { name, content }: Download): Promise<Response> {
  const headers = {
    'Content-Type': name.endsWith('.pdf') ? 'application/pdf' : 'application/octet-stream',
    'Content-Disposition': `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"`,
  };
  const pieces = bytesOf(content);

  // nginx uses HTTP/1.0 by default, which has no chunked encoding. A browser can then tell that a
  // file is complete only by its length, so the whole file is read first.
  if (c.env.incoming.httpVersion === '1.0') {
    const whole: Buffer[] = [];
    for await (const piece of pieces) whole.push(piece);
    const length = whole.reduce((sum, piece) => sum + piece.length, 0);
    return c.body(ReadableStream.from(whole), 200, { ...headers, 'Content-Length': `${length}` });
  }

  // The first piece is read before the headers are sent, so that a missing file can still get an
  // error page.
  const first = await pieces.next();
  async function* streamed(): AsyncGenerator<Buffer> {
    try {
      if (!first.done) yield first.value;
      yield* pieces;
    } catch (error) {
      const { desk } = c.var.request;
      desk.log.warn('A download broke off', { cause: noted(desk, error).message });
      // Destroying the connection withholds the final HTTP chunk, so the browser sees a failure.
      // Throwing would do that too, but the adapter would print the stack.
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
