// Small behaviours that any page may ask for with an attribute:
// data-print on a button, data-confirm="Question?" on a form or its button,
// data-focus on the message that should be read first.
document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

document.querySelector("[data-focus]")?.focus();
