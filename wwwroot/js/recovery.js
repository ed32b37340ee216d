// Brings back what was typed when the server no longer has the page, as after a restart or a long outage.
(() => {
  const storageKey = 'typed';
  const patience = 15_000;
  const fieldPatience = 3000;
  const fields = 'main :is(input:not([type=hidden], [type=file], [type=password], [readonly]), select, textarea)';
  const edited = new WeakSet();

  for (const name of ['input', 'change']) {
    document.addEventListener(name, event => edited.add(event.target), true);
  }

  const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
  const allFields = () => [...document.querySelectorAll(fields)];
  const propertyOf = field => ['checkbox', 'radio'].includes(field.type) ? 'checked' : 'value';
  const labelOf = field => (field.labels[0]?.innerText ?? field.ariaLabel ?? '').trim().split('\n')[0];

  // An entry form's ids name its fields. Elsewhere ids are made anew for each page, so the form's heading and the
  // label stand in. What was typed for one user then never lands in the form for another.
  function nameOf(field) {
    if (field.closest('form.entry') && field.id) return `#${field.id}`;
    const heading = field.form?.querySelector('h2')?.innerText;
    return [heading, field.closest('fieldset[id]')?.id, labelOf(field)].join(':');
  }

  const namesakes = name => allFields().filter(field => nameOf(field) === name);

  // Only a form waits for its button. Elsewhere a list or a tick acts at once, and a recovery must save nothing.
  const waitsForButton = field => field.matches('input[type=text], input:not([type]), textarea') || field.form !== null;
  const isWorthKeeping = field => edited.has(field) && waitsForButton(field) && !field.value.includes('•');

  function describe(field) {
    const name = nameOf(field);
    return { name, label: labelOf(field), position: namesakes(name).indexOf(field), state: field[propertyOf(field)] };
  }

  async function isReachable() {
    try {
      const answer = await fetch(location.href, { cache: 'no-store', redirect: 'manual' });
      return answer.status < 500;
    } catch {
      return false;
    }
  }

  async function until(find, longest) {
    const end = performance.now() + longest;
    while (!find() && performance.now() < end) await pause(50);
    return find();
  }

  async function restoreDraft(id) {
    await until(() => document.querySelector('form.entry'), patience);
    const button = document.querySelector(`[data-offers-draft="${id}"] button`);
    button?.click();
    return button && until(() => document.querySelector(`form.entry[data-draft="${id}"]`), patience);
  }

  // One at a time, since a value may bring up the field that the next one belongs in.
  async function restoreFields(typed) {
    const left = [];
    let restored = 0;
    for (const each of typed) {
      const field = await until(() => namesakes(each.name)[each.position], left.length === 0 ? fieldPatience : 0);
      if (!field) {
        left.push(each);
      } else if (field[propertyOf(field)] !== each.state) {
        field[propertyOf(field)] = each.state;
        for (const name of ['input', 'change']) field.dispatchEvent(new Event(name, { bubbles: true }));
        await portal.roundTrip();
        restored++;
      }
    }
    return { restored, left: left.filter(each => each.state) };
  }

  async function restore({ draft, typed, heldKeys, wasActing }) {
    await until(() => document.querySelector('main h1'), patience);
    const hadDraft = draft && await restoreDraft(draft);
    const { restored, left } = await restoreFields(typed);
    if (heldKeys) portal.typeHeldKeys(heldKeys);
    const sentences = ['The page had to be loaded again.'];
    if (hadDraft || restored > 0) sentences.push('What you had typed is back. Check every field.');
    if (left.length > 0) {
      const values = left.map(each => `${each.label}: ${each.state === true ? 'ticked' : each.state}`).join('; ');
      sentences.push(`This page has no place for the following just now, so type it again. ${values}.`);
    }
    if (wasActing) {
      sentences.push('You had just pressed a button. See whether it took effect before you press it again.');
    }
    if (sentences.length > 1) portal.say(sentences.join(' '));
  }

  // Until the server answers, the page stays as it is, and the user may go on typing.
  portal.reloadKeepingTyped = async wasActing => {
    while (!await isReachable()) await pause(2000);
    sessionStorage[storageKey] = JSON.stringify({
      address: location.href,
      draft: document.querySelector('form.entry')?.dataset.draft,
      typed: allFields().filter(isWorthKeeping).map(describe),
      heldKeys: portal.heldKeys(),
      wasActing,
    });
    location.reload();
  };

  portal.isReachable = isReachable;

  // It may hold a tax id, so it is stored only for the moment of the reload.
  const kept = JSON.parse(sessionStorage[storageKey] ?? 'null');
  sessionStorage.removeItem(storageKey);
  if (kept?.address === location.href) addEventListener('portal-connected', () => restore(kept), { once: true });
})();
