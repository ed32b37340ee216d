// Signs an idle user out, and tells the server of an active one, whose live page makes no requests of its own.
{
  const limit = Number(document.currentScript.dataset.seconds) * 1000;
  // Shared, so that work in one tab keeps the others open.
  const touch = () => localStorage.setItem('active-at', Date.now());
  let told = 0;
  let leaving = false;

  touch();
  for (const name of ['keydown', 'pointerdown', 'wheel']) {
    addEventListener(name, touch, { capture: true, passive: true });
  }

  // Without the server, signing out would only bring up the browser's error page, and lose what was typed.
  async function signOut(form) {
    leaving = true;
    if (await portal.isReachable()) {
      form.elements.why.value = 'idle';
      form.requestSubmit();
    } else {
      leaving = false;
    }
  }

  setInterval(() => {
    const form = document.getElementById('sign-out');
    const activeAt = Number(localStorage.getItem('active-at'));
    if (!form || leaving) return;
    if (Date.now() - activeAt > limit) {
      signOut(form);
    } else if (activeAt > told && Date.now() - told > Math.min(15000, limit / 3)) {
      told = Date.now();
      fetch('/account/active', { method: 'POST', body: new FormData(form) }).catch(() => told = 0);
    }
  }, 1000);
}
