// What recovery.js kept for a reload must not wait here for whoever signs in next.
sessionStorage.removeItem('typed');

// A code or a new password is good once, so the second half of a double click would report a failure.
{
  const patience = 10_000;
  let sentAt = 0;
  addEventListener('pageshow', () => { sentAt = 0; });
  document.addEventListener('submit', event => {
    if (Date.now() - sentAt < patience) event.preventDefault();
    else sentAt = Date.now();
  });
}
