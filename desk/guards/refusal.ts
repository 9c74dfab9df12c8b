import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { Problem } from '../../domain/problem.ts';

/** The desk refuses the request with this HTTP status, before doing any of its work. */
export class Refused extends Problem {
  readonly status: ContentfulStatusCode;

  constructor(status: ContentfulStatusCode, message: string, next?: string) {
    super(message, { next });
    this.status = status;
  }
}

export const NO_SUCH_PAGE = new Refused(404, 'There is no such page.', 'Check the address.');
