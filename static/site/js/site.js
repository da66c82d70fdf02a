// Small behaviours that any page may ask for with an attribute:
// data-print on a button, data-confirm="Question?" on a form or its button,
// data-once on a form that a double click must not send twice,
// data-focus on the message that should be read first.
const RESEND_AFTER_MS = 5000;
const sending = new Set();

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  // In another site's frame, Chromium fetches such a link without the frame's cookies.
  // The server calls each of these files an attachment anyway.
  if (window.top !== window) event.target.closest("a[download][href^='/']")?.removeAttribute("download");
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (sending.has(event.target) || (question && !window.confirm(question))) {
    event.preventDefault();
  } else if ("once" in event.target.dataset) {
    sending.add(event.target);
    // The request may be stopped or lost, and then the form must work again.
    setTimeout(() => sending.delete(event.target), RESEND_AFTER_MS);
  }
});

document.querySelector("[data-focus]")?.focus();
