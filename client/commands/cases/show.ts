import type { Result } from '../../result.ts';
import type { Session } from '../../session.ts';
import { caseResult } from '../../views/cases.ts';

export function run(session: Session, employeeId: string): Promise<Result> {
  return caseResult(session, employeeId);
}
