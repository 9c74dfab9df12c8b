import type { Block } from '../blocks.ts';
import { blocksHtml, escaped, withWholeFlags } from './html-blocks.ts';

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 60em; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.5em; line-height: 1.25; margin-top: .2em; }
h2 { font-size: 1.15em; margin: 1.6em 0 .4em; break-after: avoid; }
p, li { white-space: pre-line; overflow-wrap: break-word; }
table { border-collapse: collapse; margin: .6em 0; }
th, td { text-align: left; vertical-align: top; padding: .25em 1.4em .25em 0; border-bottom: 1px solid #d8dde4; }
td.long { overflow-wrap: anywhere; min-width: 12em; }
td.whole { white-space: nowrap; }
tr { break-inside: avoid; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.lead { font-size: 1.15em; font-weight: 600; }
.small, .sender { color: #505a68; font-size: .9em; }
.sender { margin: 0; font-weight: 600; }
.alert { border-left: 4px solid #b3261e; background: #fdf0ef; padding: .6em 1em; font-weight: 600; }
pre { background: #f1f3f6; padding: .6em 1em; white-space: pre-wrap; overflow-wrap: anywhere; }
svg { width: 100%; max-width: 680px; font-size: 13px; fill: #1c2430; break-inside: avoid; }
.bars th { font-weight: 400; white-space: nowrap; }
.bars td:last-child { width: 26em; }
.bars svg { display: block; margin-top: .2em; }
@media screen and (max-width: 40em) {
  table { display: block; overflow-x: auto; }
  th, td { padding-right: .7em; }
  td.long { min-width: 0; }
  .cards tbody, .cards tr, .cards td { display: block; }
  .cards thead, .cards td:empty { display: none; }
  .cards tr { padding: .5em 0; border-bottom: 1px solid #d8dde4; }
  .cards td { display: flow-root; padding: .1em 0; border: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
  .cards td[data-label] { padding-left: 7.5em; }
  .cards td[data-label]::before { content: attr(data-label); float: left; width: 7em; margin-left: -7.5em; color: #505a68; }
}
@media print { body { font-size: 10pt; margin: 0; max-width: none; } }`;

/** A page that needs nothing else: no script, no image, no request. */
export function asHtml(title: string, blocks: readonly Block[], sender?: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(title)}</title>
<style>${STYLE}
</style>
</head>
<body>
${sender ? `<p class="sender">${escaped(sender)}</p>` : ''}
<h1>${escaped(title)}</h1>
${withWholeFlags(blocksHtml(blocks))}
</body>
</html>
`;
}
