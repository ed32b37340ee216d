// Offers firms, securities and transfers under a box. Only a choice changes the box, so no answer can cost a key.
(() => {
  const pause = 150;
  let source = null;
  let timer = 0;
  let openFor = null;
  let chosen = -1;

  const list = () => document.getElementById('suggestions');

  function close() {
    clearTimeout(timer);
    if (!openFor) return;
    openFor.setAttribute('aria-expanded', 'false');
    openFor.removeAttribute('aria-activedescendant');
    list().hidden = true;
    openFor = null;
    chosen = -1;
  }

  function optionFor({ value, text }, index) {
    const option = Object.assign(document.createElement('li'), { id: `suggestion-${index}`, role: 'option' });
    option.dataset.value = value;
    option.append(Object.assign(document.createElement('b'), { textContent: value }), ' ', text);
    return option;
  }

  function place() {
    const box = openFor.getBoundingClientRect();
    const { style, offsetWidth, offsetHeight } = list();
    const fitsBelow = box.bottom + offsetHeight < innerHeight;
    style.top = `${fitsBelow ? box.bottom + 2 : box.top - offsetHeight - 2}px`;
    style.left = `${Math.max(0, Math.min(box.left, document.documentElement.clientWidth - offsetWidth - 8))}px`;
  }

  async function ask(box) {
    const text = box.value;
    const found = await source?.invokeMethodAsync('Find', box.dataset.suggests, text).catch(() => []) ?? [];
    if (found.length === 0 || box !== document.activeElement || box.value !== text) return;
    openFor = box;
    chosen = -1;
    list().replaceChildren(...found.map(optionFor));
    list().hidden = false;
    box.setAttribute('aria-expanded', 'true');
    place();
  }

  function move(by) {
    const options = [...list().children];
    chosen = (Math.max(chosen, by > 0 ? -1 : 0) + by + options.length) % options.length;
    options.forEach((option, index) => option.setAttribute('aria-selected', index === chosen));
    openFor.setAttribute('aria-activedescendant', options[chosen].id);
  }

  function take(option) {
    const box = openFor;
    box.select();
    document.execCommand('insertText', false, option.dataset.value);
    close();
    box.dispatchEvent(new Event('change', { bubbles: true }));
  }

  document.addEventListener('input', ({ target }) => {
    if (!target.dataset?.suggests) return;
    close();

    // Digits alone are the number itself, and need no finding.
    if (target.value.length <= 100 && /[a-z]/i.test(target.value)) timer = setTimeout(() => ask(target), pause);
  });

  // On the window, to come before what these keys otherwise do.
  addEventListener('keydown', event => {
    if (event.target !== openFor) return;
    const option = list().children[chosen];
    if (event.key === 'Tab' && option) return take(option);
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') move(event.key === 'ArrowDown' ? 1 : -1);
    else if (event.key === 'Enter' && option) take(option);
    else if (event.key === 'Escape') close();
    else return event.key === 'Enter' && close();
    event.preventDefault();
    event.stopImmediatePropagation();
  }, true);

  document.addEventListener('mousedown', event => {
    const option = event.target.closest('#suggestions li');
    if (!option || !openFor) return;
    event.preventDefault();
    take(option);
  });

  document.addEventListener('focusout', close);
  addEventListener('scroll', () => openFor && place(), true);
  portal.suggestFrom = reference => { source = reference; };
})();
