import { html } from 'hono/html';
import type { Run } from '../../domain/runs/run.ts';
import { inert } from '../../domain/words.ts';
import { howToStartAgain } from '../../office/runs/start-again.ts';
import type { Html } from '../html/html.ts';
import { linkTo } from '../html/parts.ts';
import { runPath, startPath } from '../paths.ts';
import type { DeskRequest } from '../request.ts';

/** The way on from a run that ended without completing. */
export async function startAgainOffer({ context }: DeskRequest, run: Run): Promise<Html> {
  const offer = await howToStartAgain(context, run);
  if ('replacedBy' in offer)
    return html`<p>
      It has been started again. ${linkTo(runPath(offer.replacedBy.id), 'Open the later run')}
    </p>`;
  if ('whyNot' in offer) return html`<p>${inert(offer.whyNot)}</p>`;
  return html`<p>${linkTo(startPath(run.kind, offer.values), 'Start it again')}</p>`;
}
