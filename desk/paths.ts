export function runPath(id: string): string {
  return `/runs/${encodeURIComponent(id)}`;
}

export function casePath(employeeId: string): string {
  return `/cases/${encodeURIComponent(employeeId)}`;
}
