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

export const SCHEDULES_PATH = '/schedules';
