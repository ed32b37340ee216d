// Runs in the head, so that a page never flashes in the other theme. With no choice made, the system's applies.
(() => {
  const root = document.documentElement;
  if (localStorage.theme) root.dataset.theme = localStorage.theme;

  document.addEventListener('click', event => {
    if (!event.target.closest('[data-theme-toggle]')) return;
    const isDark = root.dataset.theme
      ? root.dataset.theme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    localStorage.theme = root.dataset.theme = isDark ? 'light' : 'dark';
  });
})();
