// The keyboard's way into and out of a small form that a button opens, such as one that asks for a reason.
(() => {
  const longestWait = 10_000;
  let opener = null;
  let row = null;
  let nextRow = null;
  let question = null;
  let keys = null;

  // Not while capturing, so that a click which was refused holds no keys.
  document.addEventListener('click', event => {
    const button = event.target.closest('main button');
    if (!button || button.closest('[data-question]')) return;
    opener = button;
    row = button.closest('tr');
    nextRow = row?.nextElementSibling;
    if (button.matches('[data-asks]')) {
      const held = keys = holdKeys();
      setTimeout(() => releaseKeys(held, null), longestWait);
    }
  });

  document.addEventListener('focusin', event => {
    const form = event.target.closest('[data-question]');
    if (keys) releaseKeys(keys, form && event.target.matches('input') ? event.target : null);
    keys = null;
    if (!form) return;
    question = form;
    closing.observe(document.body, { childList: true, subtree: true });
  });

  const closing = new MutationObserver(() => {
    if (question.isConnected) return;
    closing.disconnect();
    if (document.activeElement !== document.body) return;
    const nearest = [opener, row?.querySelector('button'), nextRow?.querySelector('button')]
      .find(button => button?.isConnected && !button.disabled);
    if (nearest) nearest.focus();
    else document.querySelector('main')?.focus({ preventScroll: true });
  });
})();
