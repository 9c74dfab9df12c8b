/** Short, so that nobody is shown an old answer as the current one. */
const REUSE_FOR_MS = 3000;

/**
 * For addresses that anyone may request. Callers share the look that is under way or has just ended,
 * so that a flood of requests does not become a flood of queries and probes.
 */
export function sharingAnswer<Answer>(look: () => Promise<Answer>): () => Promise<Answer> {
  let answer: Promise<Answer> | undefined;
  const forgetSoon = (): void => void setTimeout(() => (answer = undefined), REUSE_FOR_MS).unref();
  return () => (answer ??= look().finally(forgetSoon));
}
