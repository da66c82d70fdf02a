// Keeps what is typed in this browser until the server has saved it, and offers it after a crash.
import { LocalCopy } from "../submissions/local-copy.js";

const SENT = "editor:sent";

// A form that was sent is forgotten only once the next page says that it was saved.
function forgetSaved() {
  try {
    const key = sessionStorage.getItem(SENT);
    if (key && document.querySelector(".messages .success")) localStorage.removeItem(key);
    sessionStorage.removeItem(SENT);
  } catch {
    // The browser's storage is switched off.
  }
}

export function keepTyped(form, notice, addRow) {
  forgetSaved();
  if (!form) return;
  const page = form.id === "steps" ? form.getAttribute("action") : "";
  const copy = new LocalCopy(`${notice.dataset.name}:${location.pathname}${page}`);
  const boxOf = (name) => form.elements.namedItem(name);
  const valueOf = (box) => (box?.type === "checkbox" ? box.checked : box?.value ?? "");
  const inherited = [...new Map(copy.inherit().reverse().flatMap((record) => record.edits))];
  const differs = ([name, value]) => valueOf(boxOf(name)) !== value;
  let offered = inherited.filter(differs);
  // A refused form still holds what was typed, and it is still unsaved.
  const edits = new Map(form.querySelector("[data-focus]") ? inherited.filter((edit) => !differs(edit)) : []);
  const store = () => copy.store(new Map([...offered, ...edits]), []);

  function restore([name, value]) {
    const group = [...form.querySelectorAll("[data-rows]")].find((one) => name.startsWith(`${one.dataset.rows}-`));
    while (group && group.querySelectorAll(".record").length <= Number(name.split("-")[1])) addRow(group);
    const box = boxOf(name);
    if (!box) return;
    box[box.type === "checkbox" ? "checked" : "value"] = value;
    const element = box instanceof RadioNodeList ? box[0] : box;
    for (let around = element; around !== form; around = around.parentElement) {
      if (around.matches("details")) around.open = true;
      if (around.matches(".record") && value) {
        around.hidden = false;
        delete around.dataset.spare;
      }
      around.classList.remove("second-language");
    }
    element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  notice.hidden = !offered.length;
  notice.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    const chosen = target.matches("[data-restore]") ? offered : [];
    offered = [];
    chosen.forEach(restore);
    notice.hidden = true;
    store();
  });
  form.addEventListener("input", ({ target }) => {
    if (!target.name || target.matches('[data-tick], [type="file"], [name="place"]')) return;
    edits.set(target.name, valueOf(boxOf(target.name)));
    store();
  });
  // Opening a step from the list saves the list first.
  form.addEventListener("click", (event) => {
    const link = event.target.closest("[data-open]");
    if (!link || !edits.size) return;
    event.preventDefault();
    const button = Object.assign(document.createElement("button"), { name: "open", value: link.dataset.open, hidden: true });
    form.append(button);
    form.requestSubmit(button);
  });
  let sent = false;
  addEventListener("beforeunload", (event) => {
    if (edits.size && !sent) event.preventDefault();
  });
  // On the window, so that a confirmation that was declined is already known.
  addEventListener("submit", ({ target, defaultPrevented }) => {
    if (target !== form || defaultPrevented) return;
    sent = true;
    if (store()) sessionStorage.setItem(SENT, copy.key);
  });
}
