import { expect, test } from 'vitest';
import { tabbedList } from '../../store/ledger/tabbed-list.ts';

const texts = tabbedList<{ text: string }>(
  { name: 'texts', isEncrypted: false },
  ({ text }, fields) => fields.put(text),
  (next) => ({ text: next() }),
);

test("fields are stored as Node's own UTF-8, and any text comes back as it was", () => {
  const names = ['', 'Peña', 'Wałęsa', '\x7f\x80\u07ff', 'é\u0800', 'Nguyễn', '𠮷é'];
  expect(texts.toBytes(names.map((text) => ({ text })))).toEqual(
    Buffer.from(`${names.join('\t')}\t`),
  );
  for (const awkward of ['"é"', 'é\t"', 'a\tb', 'a"b', 'é'.repeat(5000)]) {
    const items = [...names, awkward].map((text) => ({ text }));
    expect(texts.fromBytes(texts.toBytes(items))).toEqual(items);
  }
});
