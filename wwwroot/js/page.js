// What the server asks of the browser, the menus, and the shortcuts.
window.portal = {
  focus(selector) {
    const element = document.querySelector(selector);
    // A page that finishes loading must not take the keyboard from someone who is already typing in it.
    if (selector === 'main' && document.activeElement?.closest('main input, main select') && !document.querySelector('main .note.tone-Bad')) return;
    element?.focus({ preventScroll: true });
    if (selector === 'main' || element === document.querySelector('form.entry :is(input, select):not([readonly])')) scrollTo(0, 0);
    else element?.scrollIntoView({ block: 'center' });
  },

  // With a line end, because an empty stream cannot be handed over.
  textOf: selector => new Blob([document.querySelector(selector).value, '\n']),

  download(href) {
    Object.assign(document.createElement('a'), { href, download: '' }).click();
  },
};

const closeMenus = except => document.querySelectorAll('details.menu[open]').forEach(menu => menu.open = menu === except);

document.addEventListener('click', event => {
  // The second click of a double click would land on whatever the first one brought up.
  if (event.detail > 1 && event.target.closest('main button')) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  if (event.target.closest('[data-in-page]')) event.preventDefault();
  closeMenus(event.target.closest('a') ? null : event.target.closest('details.menu'));
  const target = event.target.closest('[data-focus]')?.dataset.focus;
  if (target) document.querySelector(target).focus();
}, true);

document.addEventListener('toggle', event => event.target.matches('details.paste[open]') && portal.focus('#pasted-rows'), true);

document.addEventListener('focusin', event => closeMenus(event.target.closest('details.menu')));

document.addEventListener('keydown', event => {
  if (event.key === 'Escape') {
    document.querySelector('details.menu[open] summary')?.focus();
    closeMenus();
  }
  if (!event.altKey || event.ctrlKey || event.metaKey) return;
  const shortcut = {
    KeyG: () => document.getElementById('go-to')?.focus(),
    KeyS: () => document.getElementById('search-all')?.focus(),
    KeyM: () => document.getElementById('more-assets')?.click(),
  }[event.code];
  if (shortcut) {
    event.preventDefault();
    shortcut();
  }
});

// The server no longer has this page, as after a restart. Loading it again offers the draft.
document.getElementById('components-reconnect-modal').addEventListener('components-reconnect-state-changed', event => {
  if (['rejected', 'failed'].includes(event.detail.state)) location.reload();
});
