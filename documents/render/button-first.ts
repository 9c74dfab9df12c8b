import { heading, small, when, type Block } from '../blocks.ts';

/**
 * Orders an email that has a button to the desk: one sentence, that button, the rest in the desk's
 * words, and last the commands and other technical details. Any other email stays as it is.
 */
export function buttonFirst(body: readonly Block[]): readonly Block[] {
  const button = body.find(isButton);
  if (!button) return body;
  const opening =
    body.slice(0, body.indexOf(button)).find(({ type }) => type === 'lead') ?? body[0];
  const rest = body.filter((block) => block !== opening && !isButton(block));
  const plain = rest.flatMap((block) => {
    if (block.isTechnical) return [];
    return block.atDesk === undefined ? block : (block.atDesk ?? []);
  });
  const details = rest
    .filter((block, index) => {
      const leadsToCommand = block.atDesk !== undefined && rest[index + 1]?.type === 'command';
      return block.isTechnical || block.atDesk === null || leadsToCommand;
    })
    .map((block) => (block.type === 'paragraph' ? small(block.text) : block));
  return [
    ...(opening && opening !== button ? [opening] : []),
    button,
    ...plain,
    ...when(details.length, heading('Technical details'), ...details),
  ];
}

function isButton(block: Block): boolean {
  return block.type === 'link' && block.opensDesk === true;
}
