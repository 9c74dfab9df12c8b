export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatCents(cents: number): string {
  const [whole = '', fraction] = (Math.abs(cents) / 100).toFixed(2).split('.');
  return `${cents < 0 ? '-' : ''}$${formatCount(Number(whole))}.${fraction}`;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/**
 * Makes text safe to display. Tabs and line breaks become a space, and other control codes and
 * direction overrides become a visible mark.
 */
export function inert(text: string): string {
  return text
    .replace(/[\t\r\n]+/g, ' ')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, '\ufffd');
}

/** Like `inert`, but keeps line breaks. Use it for our own sentences. */
export function inertLines(text: string): string {
  return text.split('\n').map(inert).join('\n');
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const UNITS = { day: 86_400_000, hour: 3_600_000, minute: 60_000 };

/** In its largest unit, rounded down so that a deadline never reads as later than it is. */
export function durationInWords(milliseconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, each]) => milliseconds >= each) ?? [
    'second',
    1000,
  ];
  return plural(Math.floor(milliseconds / size), unit);
}
