import { inert } from '../../domain/words.ts';
import type { EmailContent } from '../email.ts';
import { asText } from './as-text.ts';
import { buttonFirst } from './button-first.ts';
import { blocksHtml, escaped, withWholeFlags } from './html-blocks.ts';

const MUTED = 'color:#505a68;font-size:13px';
const CELL = 'vertical-align:top;padding:6px 12px 6px 0;border-bottom:1px solid #d8dde4';

// Styles by tag and class. Mail programs drop style sheets, so these are put inline on each
// element.
const STYLES: Readonly<Record<string, string>> = {
  h2: 'font-size:16px;margin:24px 0 4px',
  p: 'margin:12px 0',
  'p.lead': 'margin:12px 0;font-size:18px;line-height:1.35;font-weight:600',
  'p.small': `margin:12px 0 4px;${MUTED}`,
  'p.alert':
    'margin:12px 0;padding:10px 12px;border-left:4px solid #b3261e;background:#fdf0ef;font-weight:600',
  'a.button':
    'display:inline-block;padding:10px 18px;border-radius:6px;background:#1f5f8b;color:#ffffff;font-weight:600;text-decoration:none',
  pre: 'margin:6px 0;padding:8px 10px;background:#f1f3f6;font-size:13px;white-space:pre-wrap;overflow-wrap:anywhere;word-break:break-word',
  ol: 'margin:8px 0;padding-left:22px',
  table: 'width:100%;border-collapse:collapse;margin:8px 0;font-size:14px',
  th: `${CELL};text-align:left;${MUTED}`,
  'th.number': `${CELL};text-align:right;${MUTED}`,
  td: CELL,
  'td.number': `${CELL};text-align:right`,
  'td.long': `${CELL};word-break:break-all`,
};

/** Renders an email as plain text and as HTML. The body does not repeat the subject. */
export function asMail(
  { subject, body: blocks }: EmailContent,
  sender: string,
): { text: string; html: string } {
  const body = buttonFirst(blocks);
  const styled = blocksHtml(body)
    .replace(/<(\w+)(?: class="(\w+)")?/g, (tag, name: string, kind: string) => {
      const style = STYLES[`${name}.${kind}`] ?? STYLES[name];
      return style ? `<${name} style="${style}"` : tag;
    })
    .replace(/(?<!>)\n/g, '<br>');
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(subject)}</title>
</head>
<body style="margin:0;padding:16px;background:#ffffff">
<div style="max-width:560px;margin:0 auto;font:15px/1.5 'Segoe UI',system-ui,sans-serif;color:#1c2430;overflow-wrap:break-word">
<div style="padding-bottom:8px;border-bottom:3px solid #1f5f8b;font-weight:600">${escaped(sender)}</div>
${withWholeFlags(styled)}
</div>
</body>
</html>
`;
  return { html, text: `${asText(body)}\n-- \n${inert(sender)}\n` };
}
