import { join } from 'node:path';
import axe from 'axe-core';
import { expect, onTestFinished } from 'vitest';
import { enroll, launchBrowser } from './chromium.ts';
import { splitWords } from './split-words.ts';

export async function openBrowser() {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  return browser;
}

/** Someone who is invited, and has nothing but a browser with the passkey that they then make. */
export async function joining(browser, office, name, ...roles) {
  const page = await (await browser.newContext()).newPage();
  page.on('console', (message) =>
    expect.soft(message.text()).not.toMatch(/Content Security Policy/),
  );
  page.on('pageerror', (error) => expect.soft(error).toBeUndefined());
  return enroll(page, office, name, roles);
}

export function press(page, name) {
  return page.getByRole('button', { name, exact: true }).click();
}

export const file = (name, text) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(text),
});

export async function download(page, button) {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return saved.path();
}

export function follow(page, name) {
  return page.getByRole('link', { name }).first().click();
}

export function sees(page, text) {
  return page
    .getByText(text)
    .first()
    .waitFor()
    .catch(async () => {
      throw new Error(`No "${text}" at ${page.url()}:\n${await page.locator('body').innerText()}`);
    });
}

/** Waits until the page no longer updates by itself, as it does while work is under way. */
export async function atRest(page) {
  await page.locator('main:not(:has([data-changing]))').waitFor();
  await page.waitForLoadState();
}

// Our inner words and hashes, each with the rest of its line.
const TECHNICAL = /^.*\b(outbox|worker|digest|dry.run|clear.text|[\da-f]{40,})\b.*$/gim;

/** Checks the page with axe, on a desktop and a phone. With PICTURES=folder, it also saves both. */
export async function inspect(page, name) {
  await atRest(page);
  await page.evaluate(axe.source);
  await page.setViewportSize({ width: 320, height: 800 });
  expect.soft(await page.evaluate(splitWords), `${name}: split words at 320`).toEqual([]);
  for (const width of [375, 1200]) {
    await page.setViewportSize({ width, height: 800 });
    if (process.env.PICTURES)
      await page.screenshot({
        path: join(process.env.PICTURES, `${name}-${width}.png`),
        fullPage: true,
        caret: 'initial',
      });
    const { violations } = await page.evaluate('axe.run()');
    expect
      .soft(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        `${name} at ${width}`,
      )
      .toEqual([]);
    expect
      .soft(await page.evaluate('document.documentElement.scrollWidth'), `${name} at ${width}`)
      .toBeLessThanOrEqual(width);
    expect.soft(await page.evaluate(splitWords), `${name}: split words at ${width}`).toEqual([]);
  }
  const visible = await page.locator('main').innerText();
  expect.soft(visible, name).not.toMatch(/\bssnv [a-z]|\s--[a-z]|undefined|\[object/);
  expect.soft(visible.match(TECHNICAL) ?? [], `${name}: outside "Technical details"`).toEqual([]);
}
