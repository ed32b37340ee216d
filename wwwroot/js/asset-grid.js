// Moves through the rows of assets as in a spreadsheet, without waiting for the server.
(() => {
  const cellsOf = row => [...row.querySelectorAll(':scope > .field :is(input, select):not([readonly])')];
  const rowOf = element => element.closest?.('.asset-row > .field')?.parentElement;
  const isBlank = row => cellsOf(row).every(cell => cell.matches('select') || cell.value === '');

  // Keys that came faster than the server added rows, oldest first.
  let waiting = null;
  let waitingColumn = 0;

  function enter(cell) {
    cell?.focus();
    cell?.select?.();
  }

  function neighbour(row, by) {
    const rows = [...document.querySelectorAll('.asset-row')];
    return rows[rows.indexOf(row) + by];
  }

  function goToRow(row, by, column, keys = []) {
    const other = neighbour(row, by);
    const showMore = document.querySelector(`[data-shows-rows="${by}"]:enabled`);
    if (other) {
      enter(cellsOf(other)[column]);
      replay(keys);
    } else if (showMore || (by > 0 && row.matches('.spare'))) {
      holdKeys(keys);
      waitingColumn = column;
      showMore?.click();
      waitForRow(row, by, column);
    } else {
      enter(document.activeElement);
      replay(keys);
    }
  }

  function holdKeys(keys) {
    waiting = keys;
    document.activeElement.blur();
  }

  function releaseKeys() {
    const keys = waiting;
    waiting = null;
    return keys;
  }

  function waitForRow(row, by, column) {
    new MutationObserver((_, observer) => {
      if (row.isConnected && !neighbour(row, by)) return;

      observer.disconnect();
      const keys = releaseKeys();
      if (row.isConnected && keys) goToRow(row, by, column, keys);
    }).observe(document.body, { childList: true, subtree: true });
  }

  const wantsMore = () => document.getElementById('more-assets')?.checked;

  // The server adds the row and moves the keyboard there. If it moves it to an error instead, the keys are dropped.
  function holdKeysForNewRow() {
    holdKeys(waiting ?? []);
    document.addEventListener('focusin', ({ target }) => {
      const held = releaseKeys() ?? [];

      // Not by a timer, before which the next key could come.
      if (target.matches('input:not([aria-invalid])') && rowOf(target)) queueMicrotask(() => replay(held));
    }, { once: true });
  }

  function submitForMore(keys = []) {
    const { form } = document.activeElement;
    holdKeys(keys);
    form.requestSubmit();
  }

  function isPastLastAsset(row) {
    const rows = [...document.querySelectorAll('.asset-row:not(.headings)')];
    return rows.slice(rows.indexOf(row)).every(isBlank) && !document.querySelector('[data-shows-rows="1"]:enabled');
  }

  // From a field above the grid or under a row. A browser would submit the form, with the assets keyed so far.
  function goToNextField(field) {
    const all = field.form.querySelectorAll('.field :is(input, select):not([readonly])');
    const shown = [...all].filter(each => each === field || each.checkVisibility());
    enter(shown[shown.indexOf(field) + 1]);
  }

  // Gives whether the key is one that changes the row. If so, the keys that follow it are seen to as well.
  function changeRow(cell, key, keys) {
    const row = rowOf(cell);
    if (key === 'Enter') {
      if (wantsMore()) submitForMore(keys);
      else if (isPastLastAsset(row)) cell.form.querySelector('.action-bar [type=submit]').focus();
      else goToRow(row, 1, 0, keys);
    } else if (cell.matches('input') && (key === 'ArrowDown' || key === 'ArrowUp')) {
      goToRow(row, key === 'ArrowDown' ? 1 : -1, cellsOf(row).indexOf(cell), keys);
    } else {
      return false;
    }

    return true;
  }

  function replay(keys) {
    while (keys.length > 0) {
      const key = keys.shift();
      const cell = document.activeElement;
      const cells = cellsOf(rowOf(cell));
      if (changeRow(cell, key, keys)) return;

      if (key === 'Tab') enter(cells[cells.indexOf(cell) + 1]);
      else if (cell.matches('select')) cell.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
      else document.execCommand(key === 'Backspace' ? 'delete' : 'insertText', false, key);
    }
  }

  document.addEventListener('submit', event => {
    if (event.target.matches('form.entry') && wantsMore()) holdKeysForNewRow();
  });

  // For recovery.js: keys that still wait for their row when the page has to be loaded again.
  portal.heldKeys = () => waiting?.length > 0 ? { keys: waiting, column: waitingColumn } : null;
  portal.typeHeldKeys = ({ keys, column }) => {
    const lastAsset = [...document.querySelectorAll('.asset-row:not(.headings)')].findLast(row => !isBlank(row));
    if (lastAsset) goToRow(lastAsset, 1, column, keys);
  };

  // Someone who has clicked elsewhere no longer means their keys for the next row.
  document.addEventListener('pointerdown', releaseKeys);

  document.addEventListener('keydown', event => {
    if (event.ctrlKey || event.altKey || event.metaKey) return;

    const { key, target } = event;
    if (waiting && target === document.body) {
      if (key.length === 1 || ['Tab', 'Enter', 'Backspace', 'ArrowDown', 'ArrowUp'].includes(key)) waiting.push(key);
    } else if (rowOf(target)) {
      if (!changeRow(target, key)) return;
    } else if (key === 'Enter' && !wantsMore() && target.matches('form:has(.asset-list) .field :is(input, select)')) {
      goToNextField(target);
    } else {
      return;
    }

    event.preventDefault();
    event.stopImmediatePropagation();
  }, true);
})();
