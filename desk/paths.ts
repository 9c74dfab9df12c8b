import type { FormValues } from '../domain/runs/job.ts';

export function runPath(id: string): string {
  return `/runs/${encodeURIComponent(id)}`;
}

export function casePath(employeeId: string): string {
  return `/cases/${encodeURIComponent(employeeId)}`;
}

/** `path` with those of the parameters that have a value. */
export function withQuery(
  path: string,
  parameters: Readonly<Partial<Record<string, string | number>>>,
): string {
  const given = Object.entries(parameters).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
}

/** The form that starts a run, filled in with `values`. */
export function startPath(kind: string, values: FormValues = {}): string {
  return withQuery(`/start/${kind}`, values);
}

export const SCHEDULES_PATH = '/schedules';
export const W2_PATH = '/w2';
export const W2_FINDINGS_PATH = '/w2/findings';
