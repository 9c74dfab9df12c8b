// Everything else at the desk works without script.

const PASSKEY_ERRORS = {
  NotAllowedError: 'The passkey was not used, so nothing was changed. Try again.',
  InvalidStateError: 'This device already has your passkey. Go to the desk, and sign in.',
};

for (const form of document.querySelectorAll('form[data-ceremony]')) {
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    const { startAuthentication, startRegistration } = globalThis.SimpleWebAuthnBrowser;
    const start = form.dataset.ceremony === 'enroll' ? startRegistration : startAuthentication;
    const button = form.querySelector('button');
    button.disabled = true;
    try {
      form.elements.passkey.value = JSON.stringify(
        await start({ optionsJSON: JSON.parse(form.dataset.options) }),
      );
      form.submit();
    } catch (error) {
      form.querySelector('.error').textContent =
        PASSKEY_ERRORS[error.name] ??
        `This browser could not use a passkey (${error.message}). Try Edge or Chrome, or ask ops.`;
      button.disabled = false;
    }
  });
}

// A one-time link has its secret after the "#", which browsers send to no server or proxy.
for (const form of document.querySelectorAll('form[data-opens-link]')) {
  const open = () => {
    if (!location.hash) return;
    form.elements.link.value = location.hash;
    form.hidden = true;
    history.replaceState(null, '', location.pathname);
    form.submit();
  };
  addEventListener('hashchange', open);
  addEventListener('pagehide', () => (form.hidden = false));
  open();
}

// Lets the desk free an upload as soon as its page is left.
for (const { dataset } of document.querySelectorAll('[data-when-left]')) {
  addEventListener('pagehide', () => navigator.sendBeacon(dataset.whenLeft));
}

// Refuses a file that is too large before it is sent. The desk would refuse it too, but only by
// breaking off the upload.
for (const input of document.querySelectorAll('input[data-megabytes]')) {
  input.addEventListener('change', () => {
    const { megabytes } = input.dataset;
    const isTooLarge = input.files[0]?.size > megabytes * 2 ** 20;
    input.setCustomValidity(isTooLarge ? `The desk takes files of up to ${megabytes} MB.` : '');
    input.reportValidity();
  });
}

// Keeps a list's boxes in step with its "Select all" box. The desk reads that box itself, so it
// covers the list's other pages too.
for (const all of document.querySelectorAll('.toolbar input[name="all"]')) {
  const boxes = all.form.querySelectorAll('input[name="ticked"]');
  all.addEventListener('change', () => boxes.forEach((box) => (box.checked = all.checked)));
  for (const box of boxes) box.addEventListener('change', () => (all.checked = false));
}

// Updates a page when what it shows has changed elsewhere. It replaces the content instead of
// reloading, because a reload would cancel a link that the user has just followed.
async function followChanges() {
  const { follows, stamp } = document.querySelector('[data-follows]').dataset;
  const latest = await textAt(follows);
  if (latest === undefined || latest === stamp) return;
  const page = new DOMParser().parseFromString((await textAt(location.href)) ?? '', 'text/html');
  if (page.querySelector('[data-follows]'))
    document.querySelector('main').replaceWith(page.querySelector('main'));
}

async function textAt(address) {
  const answer = await fetch(address, { redirect: 'manual' }).catch(() => undefined);
  return answer?.ok ? answer.text() : undefined;
}

// It asks only for ten minutes after the page was loaded or returned to, so that a forgotten tab
// falls silent.
if (document.querySelector('[data-follows]')) {
  let seenAt = Date.now();
  addEventListener('focus', () => (seenAt = Date.now()));
  setInterval(() => {
    if (!document.hidden && Date.now() - seenAt < 10 * 60_000) void followChanges();
  }, 5000);
}
