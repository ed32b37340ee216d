// The server opens a folded group when a field in it comes to matter. A click that was meant to open it may land
// just afterwards, and must not close it again.
(() => {
  const reactionTime = 2000;
  const openedAt = new WeakMap();
  let clicked = null;

  new MutationObserver(changes => {
    for (const { target: group, oldValue } of changes) {
      if (group.open && oldValue === null && group !== clicked) openedAt.set(group, performance.now());
    }
    clicked = null;
  }).observe(document.documentElement, { subtree: true, attributeFilter: ['open'], attributeOldValue: true });

  const needsValue = group => [...group.querySelectorAll('[aria-required=true]')].some(field => field.value === '');

  document.addEventListener('click', event => {
    const group = event.target.closest('details.group > summary')?.parentElement;
    if (!group) return;

    const wasOpenedForUser = group.open && openedAt.has(group);
    const wasMeantToOpen = wasOpenedForUser
      && (performance.now() - openedAt.get(group) < reactionTime || needsValue(group));
    openedAt.delete(group);
    if (wasMeantToOpen) event.preventDefault();
    else clicked = group;
  });
})();
