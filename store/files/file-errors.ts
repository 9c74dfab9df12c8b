import { errorCode, Problem } from '../../domain/problem.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it is not a directory',
  EISDIR: 'it is a directory',
  EEXIST: 'something else is already there',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
};

/** Runs file operations; a failure reads "Cannot <doing>: <cause>." */
export async function withFileErrors<T>(
  doing: string,
  work: () => Promise<T>,
  next?: string,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw fileProblem(doing, error, next);
  }
}

export function fileProblem(doing: string, error: unknown, next?: string): unknown {
  const code = errorCode(error);
  if (error instanceof Problem || code === undefined) return error;
  const cause = CAUSES[code];
  return new Problem(`Cannot ${doing}: ${cause ?? `the system reported ${code}`}.`, {
    next,
    transient: cause === undefined,
  });
}

export async function unlessMissing<T>(pending: Promise<T>): Promise<T | undefined> {
  try {
    return await pending;
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}
