import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import type { ZipEntry } from '../files/zip.ts';

const LONGEST_ELEMENT = 2 ** 20;

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood between the last opening tag and this closing one. */
  close?(name: string, text: string): void;
}

/** Feeds a part of a workbook to `listener`, and yields the bytes read after each piece. */
export async function* streamXml(entry: ZipEntry, listener: XmlListener): AsyncGenerator<number> {
  const parser = new SaxesParser();
  const decoder = new StringDecoder();
  let text = '';
  let bytesRead = 0;
  let lastTagAt = 0;
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    lastTagAt = bytesRead;
    listener.open?.(withoutPrefix(name), attributes);
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('closetag', ({ name }) => listener.close?.(withoutPrefix(name), text));

  for await (const bytes of await entry.open()) {
    bytesRead += (bytes as Buffer).length;
    parser.write(decoder.write(bytes as Buffer));
    if (bytesRead - lastTagAt > LONGEST_ELEMENT) throw new RangeError('An element is too long');
    yield bytesRead;
  }
  parser.close();
}

export async function readXml(entry: ZipEntry | undefined, listener: XmlListener): Promise<void> {
  if (entry) for await (const bytesRead of streamXml(entry, listener)) void bytesRead;
}

/** Collects the runs of a rich-text string, without its phonetic guide. */
export class RichText {
  #text = '';
  #inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.#inGuide = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#inGuide = false;
    if (name === 't' && !this.#inGuide) this.#text += text;
  }

  take(): string {
    const text = this.#text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.#text = '';
    return text;
  }
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
