// Keeps an open page up to date by replacing its content. Reloading it would take the keyboard's
// focus away, and could swallow a click or an address that the user has just entered.

/** While work is under way, the page is fetched this often. */
const WORK_EVERY_MS = 1000;
/** A page at rest asks this often whether what it shows has changed elsewhere. */
const STAMP_EVERY_MS = 5000;
/** It asks only this long after it was loaded or returned to, so a forgotten tab falls silent. */
const ASKS_FOR_MS = 10 * 60_000;
/** A desk that hangs counts as down. */
const ANSWER_WITHIN_MS = 30_000;
/** Updates pause when the user leaves. They resume because starting a download looks the same. */
const LEAVING_TAKES_MS = 10_000;
const OUT_OF_DATE = 'out-of-date';

let shown = takeStamps(document);
let seenAt = Date.now();
let leftAt = 0;
addEventListener('focus', () => (seenAt = Date.now()));
addEventListener('beforeunload', () => (leftAt = Date.now()));
scheduleUpdate();

function scheduleUpdate() {
  const after = (delay, update) =>
    setTimeout(async () => {
      if (!isLeaving()) await update();
      scheduleUpdate();
    }, delay);
  if (document.querySelector('[data-changing]')) after(WORK_EVERY_MS, followWork);
  else if (shown.stamps.length > 0) after(STAMP_EVERY_MS, followStamp);
}

async function followWork() {
  const page = await fetchPage();
  if (page) show(page);
  // The work has led to another page, or to an error. Either way, the browser should show it.
  else if (!isLeaving()) location.reload();
}

async function followStamp() {
  if (document.hidden || Date.now() - seenAt > ASKS_FOR_MS) return;
  if (!(await Promise.all(shown.stamps.map(mayHaveChanged))).includes(true)) return;
  const page = await fetchPage();
  if (page) show(page);
  else if (!isLeaving()) warnOutOfDate();
}

async function mayHaveChanged({ follows, stamp }) {
  return isOutOfDate() || (await textAt(follows)) !== stamp;
}

/** The desk is down, or the session has ended. What the page says, such as "Nothing needs you", may no longer hold. */
function warnOutOfDate() {
  if (isOutOfDate()) return;
  const warning = document.createElement('p');
  Object.assign(warning, {
    id: OUT_OF_DATE,
    className: 'alert',
    role: 'alert',
    textContent:
      'This page could not be updated, so it may be out of date. Reload it to try again.',
  });
  document.querySelector('main').prepend(warning);
}

function isOutOfDate() {
  return document.getElementById(OUT_OF_DATE) !== null;
}

function show(page) {
  document.getElementById(OUT_OF_DATE)?.remove();
  const latest = takeStamps(page);
  const isSame = latest.content === shown.content;
  shown = latest;
  if (isSame) return;
  document.title = page.title;
  document.querySelector('main').replaceWith(page.querySelector('main'));
}

/** Takes the stamps out of a page, since a new stamp alone is no reason to replace its content. */
function takeStamps(page) {
  const stamps = [...page.querySelectorAll('[data-follows]')].map(({ dataset }) => {
    const { follows, stamp } = dataset;
    delete dataset.stamp;
    return { follows, stamp };
  });
  return { stamps, content: page.querySelector('main').outerHTML };
}

async function fetchPage() {
  const text = await textAt(location.href);
  const page = new DOMParser().parseFromString(text ?? '', 'text/html');
  return page.querySelector('main') ? page : undefined;
}

/** Undefined after a redirect or a failure. */
async function textAt(address) {
  try {
    const answer = await fetch(address, {
      redirect: 'manual',
      signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
    });
    return answer.ok ? await answer.text() : undefined;
  } catch {
    return undefined;
  }
}

function isLeaving() {
  return Date.now() - leftAt < LEAVING_TAKES_MS;
}
