import { html } from 'hono/html';
import { asProblem, Problem } from '../../domain/problem.ts';
import { Refused } from '../guards/refusal.ts';
import { barePage, page } from '../html/layout.ts';
import { problemHtml } from '../html/problems.ts';
import type { Desk, DeskContext, DeskEnv } from '../request.ts';

export function problemPage(
  c: DeskContext,
  desk: Desk,
  error: unknown,
): Response | Promise<Response> {
  const problem = noted(desk, error);
  const whenUnsaid = c.req.method === 'GET' ? 404 : 400;
  c.status(problem instanceof Refused ? problem.status : problem.transient ? 503 : whenUnsaid);
  const body = html`${problemHtml(problem)}
    <p><a href="/">Go to the desk</a></p>`;
  const title = 'That did not work';
  return (c.var as Partial<DeskEnv['Variables']>).request
    ? page(c, { title }, body)
    : barePage(c, title, body);
}

/**
 * Turns an error into a problem, and logs it if it was unexpected. The request's URL is never
 * logged, because it may hold a link's token.
 */
export function noted({ log }: Desk, error: unknown): Problem {
  const problem = asProblem(error);
  if (problem.transient) log.error('A request to the desk failed', { cause: problem.message });
  return problem;
}
