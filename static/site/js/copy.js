// A button with data-copy puts that text on the clipboard.
(() => {
  "use strict";

  // navigator.clipboard is missing on a department's plain-HTTP server; this works there too.
  function copy(text) {
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return copied ? Promise.resolve() : navigator.clipboard.writeText(text);
  }

  // After adding such buttons to the page, call showCopyButtons().
  window.showCopyButtons = () => {
    for (const button of document.querySelectorAll("[data-copy][hidden]")) show(button);
  };

  function show(button) {
    const label = button.firstChild;
    const resting = label.data;
    button.hidden = false;
    button.addEventListener("click", async () => {
      try {
        await copy(button.dataset.copy);
        label.data = `✓ ${button.dataset.done}`;
      } catch {
        label.data = button.dataset.failed;
      }
      setTimeout(() => (label.data = resting), 2500);
    });
  }

  showCopyButtons();
})();
