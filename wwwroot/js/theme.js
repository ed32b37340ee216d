// Runs in the head, so that a page never flashes in the other theme, or with the menu in the other state.
(() => {
  const root = document.documentElement;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const isWide = matchMedia('(min-width: 1280px)');

  const applyTheme = () => { root.dataset.theme = localStorage.theme ?? (prefersDark.matches ? 'dark' : 'light'); };

  function setMenu(state) {
    root.dataset.menu = state;
    document.querySelector('[data-menu-toggle]')?.setAttribute('aria-expanded', state === 'open');
  }

  // On a narrow window the menu covers the page, so it is open only while it is being used.
  const applyMenu = () => setMenu(isWide.matches ? localStorage.menu ?? 'open' : 'closed');

  applyTheme();
  applyMenu();
  prefersDark.addEventListener('change', applyTheme);
  isWide.addEventListener('change', applyMenu);
  addEventListener('beforeprint', () => { root.dataset.theme = 'light'; });
  addEventListener('afterprint', applyTheme);
  addEventListener('portal-connected', () => setMenu(root.dataset.menu));

  document.addEventListener('click', event => {
    if (event.target.closest('[data-theme-toggle]')) {
      localStorage.theme = root.dataset.theme === 'dark' ? 'light' : 'dark';
      applyTheme();
    } else if (event.target.closest('[data-menu-toggle]')) {
      setMenu(root.dataset.menu === 'open' ? 'closed' : 'open');
      if (isWide.matches) localStorage.menu = root.dataset.menu;
    } else if (event.target.closest('a, main')) {
      applyMenu();
    }
  });

  document.addEventListener('focusin', event => event.target.closest('main') && applyMenu());
  document.addEventListener('keydown', event => event.key === 'Escape' && applyMenu());
})();
