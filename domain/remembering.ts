const MOST = 4096;

/**
 * Memoizes `work`, for a column with few distinct values. Once it has seen many, it stops using the
 * cache.
 */
export function remembering<Answer extends NonNullable<unknown>>(
  work: (text: string) => Answer,
): (text: string) => Answer {
  const known = new Map<string, Answer>();
  return (text) => {
    if (known.size === MOST) return work(text);
    let answer = known.get(text);
    if (answer === undefined) known.set(text, (answer = work(text)));
    return answer;
  };
}
