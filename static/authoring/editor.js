// The editor's pages work without this: it adds previews, names at hand and a copy of what is typed.
import { keepTyped } from "./kept.js";
import { offerNames } from "./names.js";
import { showPreviews } from "./previews.js";
import { addRow, manageRows } from "./rows.js";

const editor = document.querySelector(".editor");

function showWhatApplies() {
  for (const block of editor.querySelectorAll("[data-when]")) {
    const { value } = block.closest("form").elements[block.dataset.when];
    block.hidden = !block.dataset.is.split(" ").includes(value);
  }
}

editor.addEventListener("input", ({ target }) => {
  showWhatApplies();
  if (!target.matches("[data-tick-all]")) return;
  for (const tick of target.form.querySelectorAll("[data-tick]")) tick.checked = target.checked;
});

// With Shift, a tick reaches back to the previous one.
let lastTick;
editor.addEventListener("click", ({ target, shiftKey }) => {
  if (!target.matches("[data-tick]")) return;
  const ticks = [...editor.querySelectorAll("[data-tick]")];
  const ends = [ticks.indexOf(shiftKey && lastTick ? lastTick : target), ticks.indexOf(target)];
  for (const tick of ticks.slice(Math.min(...ends), Math.max(...ends) + 1)) tick.checked = target.checked;
  lastTick = target;
});

for (const fold of editor.querySelectorAll("[data-fold]:has([aria-invalid])")) fold.open = true;
showWhatApplies();
manageRows(editor);
const previewed = editor.querySelector("[data-previews]");
if (previewed) {
  offerNames(previewed);
  showPreviews(previewed);
}
keepTyped(editor.querySelector("[data-kept]"), document.getElementById("unsaved"), addRow);
