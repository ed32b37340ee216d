// Keying aids that must not wait for the server.
(() => {
  const squeeze = text => text.replace(/\s/g, '').toUpperCase();
  let typed = '';
  let typedAt = 0;

  // A browser's own type-ahead takes "55" for two presses of 5, and so can pick a neighbouring code.
  function pick(list) {
    const options = [...list.options];
    const match = options.find(option => squeeze(option.value) === typed)
      ?? options.find(option => squeeze(option.value).startsWith(typed))
      ?? options.find(option => squeeze(option.text.split(' - ').at(-1)).startsWith(typed));
    const value = match?.value ?? '';
    if (list.value !== value) {
      list.value = value;
      list.dispatchEvent(new Event('change', { bubbles: true }));
    }
  }

  document.addEventListener('keydown', event => {
    const list = event.target;
    if (!list.matches?.('main select') || event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.timeStamp - typedAt > 1500) typed = '';
    if (event.key === 'Enter' && typed && list.form) {
      event.preventDefault();
      list.form.requestSubmit();
    } else if (event.key === 'Backspace' || event.key === 'Delete'
      || (event.key.length === 1 && (typed || event.key !== ' '))) {
      event.preventDefault();
      typed = event.key.length === 1 ? squeeze(typed + event.key) : '';
      typedAt = event.timeStamp;
      pick(list);
    }
  });

  document.addEventListener('focusin', event => {
    typed = '';
    const help = document.getElementById('field-help');
    if (help) help.textContent = event.target.closest('.field')?.querySelector('.help')?.textContent ?? '';
    keepAboveFooter(event.target);
  });

  // The footer grows with the help that it shows, so the page's scroll padding cannot allow for it.
  function keepAboveFooter(element) {
    const footer = document.querySelector('.action-bar');
    if (!footer || footer.contains(element) || !element.matches('form.entry :is(input, select, summary)')) return;
    const roomForMessage = 24;
    const hidden = element.getBoundingClientRect().bottom + roomForMessage - footer.getBoundingClientRect().top;
    if (hidden > 0 && element.matches(':focus-visible')) scrollBy(0, hidden);
  }

  // The server fills in and tidies fields a moment after it is asked. That must never replace what is being typed
  // meanwhile.
  const value = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
  document.addEventListener('input', event => {
    const box = event.target;
    if (!box.matches('form.entry input:not([type=checkbox])') || Object.hasOwn(box, 'value')) return;
    let heldBack = null;
    Object.defineProperty(box, 'value', {
      configurable: true,
      get: () => value.get.call(box),
      set: text => heldBack = text,
    });
    const over = new AbortController();
    const release = ending => {
      delete box.value;
      over.abort();
      if (ending.type === 'blur' && heldBack !== null) box.value = heldBack;
    };
    ['change', 'blur'].forEach(name => box.addEventListener(name, release, { signal: over.signal }));
  });

  const sent = new WeakMap();

  document.addEventListener('change', ({ target }) => {
    if (target.matches('form.entry .field :is(input:not([type=checkbox]), select)')) sent.set(target, target.value);
  }, true);

  function afterFill({ target: field }) {
    const box = field.querySelector('input:not([type=checkbox], [readonly]), select');
    if (!box || Object.hasOwn(box, 'value')) return;

    if (sent.has(box) && sent.get(box) !== field.dataset.heard) {
      // The server filled it in before it had heard what was keyed there.
      box.value = sent.get(box);
    } else if (box === document.activeElement) {
      // What is typed next takes the place of what was offered.
      box.select?.();
    }
  }

  new MutationObserver(fills => fills.forEach(afterFill))
    .observe(document.documentElement, { subtree: true, attributeFilter: ['data-rendered'] });

  // A bouncing or held Enter would submit whatever form the first one brought up.
  const bounce = 700;
  let enteredAt = -Infinity;
  document.addEventListener('input', () => enteredAt = -Infinity);
  document.addEventListener('keydown', event => {
    if (event.key === 'Tab') enteredAt = -Infinity;
    if (event.key !== 'Enter' || !event.target.closest?.('main form')) return;
    if (event.repeat || event.timeStamp - enteredAt < bounce) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else {
      enteredAt = event.timeStamp;
    }
  }, true);

  // A form that opens filled in has the keyboard itself.
  document.addEventListener('keydown', event => {
    if (event.key === 'Enter' && event.target.matches('form.entry')) event.target.requestSubmit();
  });

  // Left to itself, a one-line box drops a pasted line break or joins the words around it.
  document.addEventListener('paste', event => {
    const text = event.clipboardData.getData('text');
    if (event.target.matches('form.entry input') && /[\r\n]/.test(text)) {
      event.preventDefault();
      document.execCommand('insertText', false, text.trim().replace(/\r\n|[\r\n]/g, ' '));
    }
  });
})();
