// The answer form: its keys, pastes and checks. The form also works without this script.
import { fetchAttemptsWhenOpened } from "./attempts.js";
import { Checks } from "./checks.js";
import { Fields, control } from "./fields.js";
import { focusCell } from "./grid.js";

const form = document.getElementById("answers");
const button = document.getElementById("check-answers");
const elements = [...form.querySelectorAll("[data-grid], [data-step]")].filter((one) => one.querySelector("[data-field]"));
const blocks = elements.map((element) => new Fields(element));
const blockOf = (cell) => cell.matches("[data-field] *") && blocks.find(({ element }) => element.contains(cell));

if (button) new Checks(form, blocks);
fetchAttemptsWhenOpened(form.dataset.outcomeUrl);

// A paste over a list of choices is fired at the page, not at the list.
document.addEventListener("paste", (event) => {
  const block = blockOf(document.activeElement);
  if (block) block.pastedIntoCell(document.activeElement, event);
});

// Enter moves on and Shift+Enter back, along a table's column first, instead of sending the form.
form.addEventListener("keydown", (event) => {
  const block = event.key === "Enter" && !event.ctrlKey && !event.metaKey && blockOf(event.target);
  if (!block) return;
  event.preventDefault();
  const direction = event.shiftKey ? -1 : 1;
  const shown = blocks.filter(({ element }) => !element.closest("details:not([open])"));
  const field = shown[shown.indexOf(block) + direction]?.fields.at(direction > 0 ? 0 : -1);
  const beyond = field && (control(field) ?? field.querySelector("input"));
  focusCell(block.grid?.following(event.target, direction) ?? beyond ?? (direction > 0 ? button : null));
});

// On a phone the button that opens this panel promises the theory.
document.getElementById("task").addEventListener("beforetoggle", ({ target, newState }) => {
  if (target.popover && newState === "open") document.getElementById("theory").open = true;
});
