// What the server asks of the browser, and the shortcuts.

// The field that the user has gone to, and has not submitted since.
let fieldInUse = null;

// The field that the user has typed in since the last Submit or click.
let fieldBeingTyped = null;

// What was typed for a box that the page does not have yet, as after Alt+G while it loads.
let earlyKeys = null;

window.portal = {
  focus(selector) {
    const element = document.querySelector(selector);
    const firstField = document.querySelector('form.entry .field :is(input, select):not([readonly])');
    document.querySelectorAll('details.group:has([aria-invalid=true])').forEach(group => group.open = true);

    // An error that arrives late must not cut a word in two.
    if (element?.matches('[aria-invalid=true]') && document.activeElement === fieldBeingTyped) return;
    element?.closest('details')?.setAttribute('open', '');
    element?.focus({ preventScroll: true });
    if (element?.matches('main, form.entry') || element === firstField) scrollTo(0, 0);
    else element?.scrollIntoView({ block: 'center' });
  },

  // A page that finishes loading must not take the keyboard from someone who is already typing, or has submitted.
  offerFocus(selector) {
    if (portal.awaitsAnswer()) return;
    if (document.activeElement !== fieldInUse && earlyKeys === null) portal.focus(selector);
  },

  // With a line end, because an empty stream cannot be handed over.
  textOf: selector => new Blob([document.querySelector(selector).value, '\n']),

  download(href) {
    Object.assign(document.createElement('a'), { href, download: '' }).click();
  },
};

document.addEventListener('click', event => {
  // The second click of a double click would land on whatever the first one brought up.
  if (event.detail > 1 && event.target.closest('main button')) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  if (event.target.closest('[data-print]')) print();
  if (event.target.closest('[data-in-page]')) event.preventDefault();
  const target = event.target.closest('[data-focus]')?.dataset.focus;
  if (target) document.querySelector(target).focus();
}, true);

document.addEventListener('toggle', event => {
  if (event.target.matches('details.paste[open]')) portal.focus('#pasted-rows');
}, true);

for (const name of ['focusin', 'input']) {
  document.addEventListener(name, event => {
    if (event.target.matches('input:not([type=checkbox], [type=file]), select, textarea')) fieldInUse = event.target;
  }, true);
}
document.addEventListener('submit', () => fieldInUse = null, true);
document.addEventListener('input', event => fieldBeingTyped = event.target, true);
for (const name of ['submit', 'click']) {
  document.addEventListener(name, () => fieldBeingTyped = null, true);
}

function holdKeys() {
  earlyKeys = { text: '', submits: false };
  return earlyKeys;
}

// Types them into the box, if there is one and no later keys are being held.
function releaseKeys(keys, box) {
  if (earlyKeys !== keys) return;
  earlyKeys = null;
  if (!box) return;
  box.focus();
  document.execCommand('insertText', false, keys.text);
  if (keys.submits) box.form.requestSubmit();
}

function typeInto(id) {
  if (document.querySelector('.top-bar')) {
    document.getElementById(id)?.focus();
    return;
  }

  const keys = holdKeys();
  new MutationObserver((_, observer) => {
    if (!document.querySelector('.top-bar')) return;
    observer.disconnect();
    releaseKeys(keys, document.getElementById(id));
  }).observe(document.body, { childList: true, subtree: true });
}

document.addEventListener('keydown', event => {
  if (earlyKeys && !event.altKey && !event.ctrlKey && !event.metaKey) {
    if (event.key === 'Enter') earlyKeys.submits = earlyKeys.text !== '';
    else if (event.key === 'Backspace') earlyKeys.text = earlyKeys.text.slice(0, -1);
    else if (event.key.length === 1) earlyKeys.text += event.key;
    event.preventDefault();
  }

  if (!event.altKey || event.ctrlKey || event.metaKey) return;
  const shortcut = {
    KeyG: () => typeInto('go-to'),
    KeyS: () => typeInto('search-all'),
    KeyM: () => document.getElementById('more-assets')?.click(),
  }[event.code];
  if (shortcut) {
    event.preventDefault();
    shortcut();
  }
});

{
  let isSigningOut = false;
  document.addEventListener('submit', event => { isSigningOut ||= event.target.id === 'sign-out'; }, true);
  portal.leave = address => { if (!isSigningOut) location.assign(address); };
}
