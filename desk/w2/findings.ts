import { html } from 'hono/html';
import { byKind, keptFootnotes, keptSummary, kindIntroduction } from '../../documents/w2/kept.ts';
import { LOOK_UP_INPUTS } from '../../domain/employees/inputs.ts';
import type { KeptCheck, KeptFinding } from '../../domain/w2/kept.ts';
import { formatCount, inert } from '../../domain/words.ts';
import { employeesWithCases, latestW2Findings } from '../../office/w2/findings.ts';
import { hasRole } from '../guards/roles.ts';
import { shown } from '../html/documents.ts';
import type { Html } from '../html/html.ts';
import { page } from '../html/layout.ts';
import { type Content, linkTo, listing, pageNumber, pager } from '../html/parts.ts';
import { casePath, W2_FINDINGS_PATH, W2_PATH, withQuery } from '../paths.ts';
import type { DeskContext, DeskRequest } from '../request.ts';

const PER_PAGE = 100;

/** The findings of the latest check, for every role. */
export async function findingsPage(c: DeskContext): Promise<Response> {
  const { request } = c.var;
  const found = await latestW2Findings(request.context);
  const lists =
    found.state === 'kept' && (await pageOf(request, found.check, pageNumber(c.req.query('page'))));
  return page(
    c,
    {
      title: 'Latest W-2 check',
      aside: hasRole(request, 'clerk') ? linkTo(W2_PATH, 'Check a W-2 file') : undefined,
    },
    html`${shown(keptSummary(found, request.context.settings.timeZone))} ${lists}`,
  );
}

async function pageOf(request: DeskRequest, check: KeptCheck, asked: number): Promise<Html> {
  const total = check.findings.length;
  const pages = Math.max(1, Math.ceil(total / PER_PAGE));
  const number = Math.min(asked, pages);
  const skipped = (number - 1) * PER_PAGE;
  const findings = check.findings.slice(skipped, skipped + PER_PAGE);
  const withCases = await employeesWithCases(request.context, findings);
  const path = (to: number): string => withQuery(W2_FINDINGS_PATH, { page: to });
  return html`${byKind(findings).map(
    ([code, ofKind]) =>
      html`${shown(kindIntroduction(check, code))} ${findingsTable(request, ofKind, withCases)}`,
  )}
  ${
    pages > 1 &&
    html`<p>
        Findings ${formatCount(skipped + 1)} to ${formatCount(skipped + findings.length)} of the
        ${formatCount(total)} that are kept.
      </p>
      ${pager({ Previous: number > 1 && path(number - 1), Next: number < pages && path(number + 1) })}`
  }
  ${shown(keptFootnotes(check))}`;
}

function findingsTable(
  request: DeskRequest,
  findings: readonly KeptFinding[],
  withCases: ReadonlySet<string>,
): Html {
  const employee = (id: string): Content => {
    if (withCases.has(id)) return linkTo(casePath(id), `${id} (case)`);
    if (!hasRole(request, 'clerk')) return id;
    return html`<form method="post" action="/employees">
      <button class="link" name="${LOOK_UP_INPUTS.search.name}" value="${id}">${inert(id)}</button>
    </form>`;
  };
  const columns: [string, (finding: KeptFinding) => Content][] = [
    ['Line', ({ line }) => String(line)],
    ['Employee', ({ employeeId }) => (employeeId === null ? '' : employee(employeeId))],
    ['Name', ({ name }) => name ?? ''],
    ['Detail', ({ detail }) => detail],
  ];
  const filled = columns.filter(([, of]) => findings.some((finding) => of(finding) !== ''));
  return listing(
    filled.map(([name]) => name),
    findings.map((finding) => filled.map(([, of]) => of(finding))),
  );
}
