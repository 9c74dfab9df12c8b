import type { Readable, Writable } from 'node:stream';

export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Writable & { readonly isTTY?: boolean; readonly columns?: number };
  readonly stderr: Writable & { readonly isTTY?: boolean; readonly columns?: number };
}

/** Returns the width at which to wrap lines. Piped output is never wrapped. */
export function widthOf({ isTTY, columns }: Streams['stdout']): number {
  return (isTTY && columns) || Infinity;
}
