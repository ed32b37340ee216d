// Sees to it that the server acts on what the browser shows, whatever happens to the connection between them.
(() => {
  // Both fit in one message to the server; see LargestEvent in WebPortal.cs.
  const mostCharacters = 100_000;
  const mostFiles = 1000;

  const patience = 4000;
  const fields = 'input:not([type=hidden], [type=file], [readonly]), select, textarea:not(#pasted-rows)';
  const note = document.getElementById('connection-note');
  const notKept = 'The connection was away too long, and what you typed meanwhile was not kept. Check every field.';
  const changed = 'Some fields changed as the connection came back. Check every field.';
  const typedLate = 'What you typed after you pressed Submit was not saved: Submit took the form as it was then.';

  // Changes and clicks that the server is not yet known to have, oldest first.
  const unconfirmed = new Map();
  const lastSent = new WeakMap();
  let receipts = null;
  let isDown = false;
  let isWaiting = false;
  let confirmTimer = 0;
  let patienceTimer = 0;
  let submitted = null;
  let hasTypedLate = false;

  function say(text) {
    note.textContent = text;
    note.hidden = text === '';
    isWaiting = false;
  }

  function refuse(event, text) {
    event.preventDefault();
    event.stopImmediatePropagation();
    say(text);
  }

  const stateOf = field => field.type === 'checkbox' ? field.checked : field.value;
  const send = field => field.dispatchEvent(new Event('change', { bubbles: true }));

  function track(element, entry) {
    unconfirmed.delete(element);
    unconfirmed.set(element, entry);
    clearTimeout(confirmTimer);
    confirmTimer = setTimeout(confirmArrival, 300);
  }

  async function confirmArrival() {
    if (isDown || !receipts) return;
    const asked = new Map(unconfirmed);

    // A connection can die without closing, and Blazor notices that only after half a minute.
    patienceTimer ||= setTimeout(() => {
      say('The portal is not answering: the connection is slow or down. Keep this page open.');
      isWaiting = true;
    }, patience);
    try {
      await receipts.invokeMethodAsync('Confirm');
    } catch {
      return;
    }

    stopWaiting();
    asked.forEach((entry, element) => unconfirmed.get(element) === entry && unconfirmed.delete(element));
  }

  function stopWaiting() {
    clearTimeout(patienceTimer);
    patienceTimer = 0;
    if (isWaiting) say('');
  }

  function sendAgain() {
    const entries = [...unconfirmed];
    unconfirmed.clear();
    say('');
    for (const [element, entry] of entries) {
      if (entry.isClick) {
        say('The connection dropped as you pressed a button. See whether it took effect before you press it again.');
      } else if (element.isConnected) {
        // An answer that was on its way when the connection dropped may have overwritten it.
        const isBeingTyped = element === document.activeElement && element.type !== 'checkbox';
        if (entry.wasDown && !isBeingTyped) element[element.type === 'checkbox' ? 'checked' : 'value'] = entry.state;
        if (stateOf(element) === entry.state) send(element);
        else if (!isBeingTyped) say(changed);
      } else if (entry.wasDown) {
        say(notKept);
      }
    }

    if (hasTypedLate) say(typedLate);

    // A Submit that is still not answered by then never arrived.
    const awaited = submitted;
    setTimeout(() => submitted === awaited && stopAwaiting(), patience);
  }

  function stopAwaiting() {
    answers.disconnect();
    submitted = null;
  }

  const revisionOf = form => form.querySelector('#browser-values').dataset.revision;

  // The answer to a Submit may replace the fields, and with them whatever was typed while it was on its way.
  const answers = new MutationObserver(() => {
    const { form, answered, revision, wasTypedIn } = submitted;
    if (form.isConnected && form.dataset.answered === answered) return;
    stopAwaiting();
    hasTypedLate = wasTypedIn && (!form.isConnected || revisionOf(form) !== revision);
    if (hasTypedLate) say(typedLate);
  });

  function awaitAnswer(form) {
    submitted ??= { form, answered: form.dataset.answered, revision: revisionOf(form), wasTypedIn: false };
    answers.observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-answered'] });
  }

  document.addEventListener('input', event => {
    if (submitted?.form.contains(event.target)) submitted.wasTypedIn = true;
  }, true);

  function valueOf(field) {
    const boxes = [...field.querySelectorAll('input[type=checkbox]')];
    if (boxes.length === 0) return field.querySelector('input, select').value;
    if (!boxes.some(box => box.checked)) return '';
    return boxes.length === 1 ? 'Y' : boxes.map(box => box.checked ? '1' : '0').join('');
  }

  // Read by BrowserValues.cs.
  function sendEntryForm() {
    const carrier = document.getElementById('browser-values');
    if (!carrier) return;
    carrier.value = JSON.stringify({
      revision: Number(carrier.dataset.revision),
      hasPastedRows: Boolean(document.getElementById('pasted-rows')?.value.trim()),
      fields: [...carrier.form.querySelectorAll('[data-rendered]')].map(field => ({
        id: field.querySelector('fieldset, input, select').id,
        value: valueOf(field),
        rendered: field.dataset.rendered,
      })),
    });
    send(carrier);
  }

  // A box that is still being typed in, or that something else has filled, has raised no event.
  function sendOtherForm(form) {
    for (const field of form.querySelectorAll(fields)) {
      if (field.type !== 'checkbox' && lastSent.get(field) !== field.value) send(field);
    }
  }

  function isTooLong(form) {
    const boxes = [...form?.querySelectorAll(fields) ?? []];
    return boxes.reduce((sum, box) => sum + box.value.length, 0) > mostCharacters;
  }

  const tooLong = 'A field holds far more text than any takes. Nothing can be saved until you shorten it.';

  function beforeAction(event, form) {
    if (isDown) {
      refuse(event, 'That was not done, because the connection is down. What you type is kept. Reconnecting…');
    } else if (isTooLong(form)) {
      refuse(event, tooLong);
    } else {
      hasTypedLate = false;
      if (!isWaiting) say('');
      if (event.type === 'submit' && form.matches('form.entry')) awaitAnswer(form);
      if (form?.matches('form.entry')) sendEntryForm();
      else if (form) sendOtherForm(form);
      track(document, { isClick: true });
    }
  }

  document.addEventListener('change', event => {
    const field = event.target;
    if (field.type === 'file' && (isDown || field.files.length > mostFiles)) {
      const count = field.files.length;
      field.value = '';
      refuse(event, isDown ? 'Nothing was uploaded, because the connection is down.' : `${count} files are too many.`);
    } else if (field.matches(fields) && field.value.length > mostCharacters) {
      refuse(event, tooLong);
    } else if (field.matches(fields) && field.form?.method !== 'post') {
      if (note.textContent === tooLong && !isTooLong(field.form)) say('');
      lastSent.set(field, field.value);
      track(field, { state: stateOf(field), wasDown: isDown });
    }
  }, true);

  document.addEventListener('submit', event => {
    if (event.target.method !== 'post') beforeAction(event, event.target);
  }, true);

  document.addEventListener('click', event => {
    const button = event.target.closest(':is(main, .sandbox-bar, .mud-dialog) button');
    if (button && !(button.type === 'submit' && button.form)) beforeAction(event, document.querySelector('form.entry'));
  }, true);

  const reconnectModal = document.getElementById('components-reconnect-modal');
  reconnectModal.addEventListener('components-reconnect-state-changed', event => {
    const { state } = event.detail;
    isDown = state !== 'hide';
    stopWaiting();
    if (state === 'hide') {
      sendAgain();
    } else if (['rejected', 'failed', 'resume-failed'].includes(state)) {
      // The server no longer has this page, as after a restart.
      portal.reloadKeepingTyped(submitted !== null || unconfirmed.has(document));
    }
  });

  addEventListener('offline', confirmArrival);
  portal.awaitsAnswer = () => submitted !== null;
  portal.say = say;
  portal.roundTrip = () => receipts.invokeMethodAsync('Confirm');
  portal.connect = reference => {
    receipts = reference;
    dispatchEvent(new Event('portal-connected'));
  };

  // Every second for a minute, then every five for as long as the page is open.
  function retryIntervalMilliseconds(attempts) {
    if (attempts > 60) return 5000;
    return attempts === 0 ? 0 : 1000;
  }

  const maxRetries = Number.MAX_SAFE_INTEGER;
  Blazor.start({ circuit: { reconnectionOptions: { maxRetries, retryIntervalMilliseconds } } });
})();
