// A TEXT column takes 65,535 bytes, and a character may take six of them in JSON.
const LONGEST = 10_000;

/** Shortens a remark to fit its column, so that a long one cannot make the action fail. */
export function clipped(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}... (cut)` : text;
}
