import { tablesDesk } from './tables/desk.ts';
import { verificationDesk } from './verification/desk.ts';
import type { Desk } from './request.ts';
import { w2Desk } from './w2/desk.ts';

export function jobDesks(): Desk['jobs'] {
  return { verification: verificationDesk(), w2: w2Desk(), tables: tablesDesk() };
}
