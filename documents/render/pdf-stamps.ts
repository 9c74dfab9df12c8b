import { BidiPdf } from './pdf-bidi.ts';

/** Something that was drawn once, for any number of pages to show. */
export interface Stamp {
  readonly name: string;
  readonly reference: PDFKit.PDFKitReference;
}

/**
 * Adds PDF's form XObjects, which PDFKit lacks. Content that thousands of pages share is stored
 * once, which makes the file small and quick to write.
 */
export class StampingPdf extends BidiPdf {
  // Not # fields: PDFKit's constructor may call `addContent` before they exist.
  declare private recording: string[] | undefined;
  declare private stamps: number | undefined;

  /** `draw` needs a current page, but leaves nothing on it. */
  record(draw: () => void): Stamp {
    this.recording = [];
    draw();
    const content = this.recording.join('\n');
    this.recording = undefined;
    const reference = this.ref({
      Type: 'XObject',
      Subtype: 'Form',
      BBox: [0, 0, this.page.width, this.page.height],
      Resources: { Font: { ...this.page.fonts } },
    });
    reference.end(content);
    this.stamps = (this.stamps ?? 0) + 1;
    return { name: `S${this.stamps}`, reference };
  }

  stamp({ name, reference }: Stamp): this {
    this.page.xobjects[name] = reference;
    return this.addContent(`/${name} Do`);
  }

  override addContent(data: string): this {
    if (this.recording) this.recording.push(data);
    else super.addContent(data);
    return this;
  }
}
