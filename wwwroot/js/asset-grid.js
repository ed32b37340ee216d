// Moves through the rows of assets as in a spreadsheet, without waiting for the server.
(() => {
  const cellsOf = row => [...row.querySelectorAll(':scope > .field :is(input, select):not([readonly])')];
  const rowOf = element => element.closest?.('.asset-row > .field')?.parentElement;
  const isBlank = row => cellsOf(row).every(cell => cell.matches('select') || cell.value === '');

  // Keys that came faster than the server added rows, oldest first.
  let waiting = null;

  function enter(cell) {
    cell?.focus();
    cell?.select?.();
  }

  function neighbour(row, by) {
    const rows = [...document.querySelectorAll('.asset-row')];
    return rows[rows.indexOf(row) + by];
  }

  function goToNextRow(row, keys = []) {
    const next = neighbour(row, 1);
    if (next) {
      enter(cellsOf(next)[0]);
      replay(keys);
    } else if (row.matches('.spare')) {
      waitForRowAfter(row, keys);
    }
  }

  function waitForRowAfter(row, keys) {
    waiting = keys;
    document.activeElement.blur();
    new MutationObserver((_, observer) => {
      if (row.isConnected && !neighbour(row, 1)) return;
      observer.disconnect();
      const typed = waiting;
      waiting = null;
      if (row.isConnected && typed) goToNextRow(row, typed);
    }).observe(document.body, { childList: true, subtree: true });
  }

  function replay(keys) {
    while (keys.length > 0) {
      const key = keys.shift();
      const cell = document.activeElement;
      const row = rowOf(cell);
      if (key === 'Enter' && isBlank(row)) return cell.form.requestSubmit();
      if (key === 'Enter') return goToNextRow(row, keys);
      if (key === 'Tab') enter(cellsOf(row)[cellsOf(row).indexOf(cell) + 1]);
      else if (cell.matches('select')) cell.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
      else document.execCommand(key === 'Backspace' ? 'delete' : 'insertText', false, key);
    }
  }

  // Someone who has clicked elsewhere no longer means their keys for the next row.
  document.addEventListener('focusin', () => { if (waiting?.length === 0) waiting = null; });

  document.addEventListener('keydown', event => {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const { key, target } = event;
    const row = rowOf(target);
    if (waiting && target === document.body) {
      if (key.length === 1 || ['Tab', 'Enter', 'Backspace'].includes(key)) waiting.push(key);
    } else if (row && key === 'Enter' && !isBlank(row) && !document.getElementById('more-assets').checked) {
      goToNextRow(row);
    } else if (row && target.matches('input') && (key === 'ArrowDown' || key === 'ArrowUp')) {
      const other = neighbour(row, key === 'ArrowDown' ? 1 : -1);
      if (other) enter(cellsOf(other)[cellsOf(row).indexOf(target)]);
    } else {
      return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
  }, true);
})();
