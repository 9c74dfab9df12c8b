// Everything else at the desk works without script.

const PASSKEY_ERRORS = {
  NotAllowedError: 'The passkey was not used, so nothing was changed. Try again.',
  InvalidStateError: 'This device already has your passkey. Go to the desk, and sign in.',
};

// Listens on the document, so that it also hears from elements that updates.js brings in later.
function on(type, selector, listener) {
  document.addEventListener(type, (event) => {
    if (event.target.matches(selector)) listener(event.target, event);
  });
}

on('submit', 'form[data-ceremony]', async (form, event) => {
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
addEventListener('pagehide', () => {
  for (const { dataset } of document.querySelectorAll('[data-when-left]'))
    navigator.sendBeacon(dataset.whenLeft);
});

// Refuses a file that is too large before it is sent. The desk would refuse it too, but only by
// breaking off the upload.
on('change', 'input[data-megabytes]', (input) => {
  const { megabytes } = input.dataset;
  const isTooLarge = input.files[0]?.size > megabytes * 2 ** 20;
  input.setCustomValidity(isTooLarge ? `The desk takes files of up to ${megabytes} MB.` : '');
  input.reportValidity();
});

// Keeps a list's boxes in step with its "Select all" box. The desk reads that box itself, so it
// covers the list's other pages too.
const SELECT_ALL = '.toolbar input[name="all"]';
const ROW_BOX = 'input[name="ticked"]';
on('change', SELECT_ALL, ({ form, checked }) => {
  for (const box of form.querySelectorAll(ROW_BOX)) box.checked = checked;
  form.querySelector('[data-selected]').textContent = '';
});
on('change', ROW_BOX, ({ form }) => {
  // Clearing one box also drops the other pages, so say what is left.
  const count = form.querySelectorAll(`${ROW_BOX}:checked`).length;
  form.querySelector(SELECT_ALL).checked = false;
  form.querySelector('[data-selected]').textContent = `${count} selected, on this page only`;
});
