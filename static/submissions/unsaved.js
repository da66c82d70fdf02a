// Asks before the page is left with unsent edits in a form marked data-guard.
(() => {
  "use strict";

  let unsent = false;
  document.addEventListener("input", (event) => {
    if (event.target.closest("form[data-guard]")) unsent = true;
  });
  document.addEventListener("submit", (event) => {
    if (event.target.matches("[data-guard]") && !event.defaultPrevented) unsent = false;
  });
  addEventListener("beforeunload", (event) => {
    if (unsent) event.preventDefault();
  });
})();
