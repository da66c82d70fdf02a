// Puts names and pictures where the cursor was, and suggests names as they are typed.
const MOST_SUGGESTED = 6;
const FORMULA = '[data-live="formula"]';
const WORD = /[\p{L}_][\p{L}\p{N}_]*$/u;

export function offerNames(form) {
  const names = [...form.querySelectorAll("[data-insert]")];
  const suggestions = Object.assign(document.createElement("div"), { className: "suggestions" });
  let box = form.querySelector(`${FORMULA}, [name^="theory"]`);

  const wordTyped = () => box.value.slice(0, box.selectionStart).match(WORD)?.[0] ?? "";

  function insert(text, replaced = 0) {
    box.focus();
    box.setRangeText(text, box.selectionStart - replaced, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
    suggestions.remove();
  }

  function suggest() {
    const word = wordTyped().toLowerCase();
    const begins = names.filter((one) => one.dataset.insert.toLowerCase().startsWith(word));
    const titled = word.length > 2 ? names.filter((one) => one.textContent.toLowerCase().includes(word)) : [];
    const offered = [...new Set([...begins, ...titled])].filter((one) => one.dataset.insert !== wordTyped());
    suggestions.replaceChildren(...offered.slice(0, MOST_SUGGESTED).map((one) => one.cloneNode(true)));
    if (word && offered.length) box.after(suggestions);
    else suggestions.remove();
  }

  box?.setSelectionRange(box.value.length, box.value.length);
  form.addEventListener("focusin", ({ target }) => {
    if (target.matches(`${FORMULA}, [data-live="text"]`)) box = target;
  });
  form.addEventListener("input", ({ target }) => {
    if (target.matches("[data-filter]")) {
      for (const one of names) one.hidden = !one.textContent.toLowerCase().includes(target.value.toLowerCase());
    } else if (target === box && box.matches(FORMULA)) {
      suggest();
    }
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("[data-filter]")) event.preventDefault();
  });
  form.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-insert], [data-picture]");
    if (!button || !box) return;
    const { insert: name, picture } = button.dataset;
    if (picture) insert(`\n\n${picture}\n\n`);
    else if (!box.matches(FORMULA)) insert(box.matches('[name^="lead"], [data-braces] *') ? `{${name}}` : name);
    else insert(name, suggestions.contains(button) ? wordTyped().length : 0);
  });
}
