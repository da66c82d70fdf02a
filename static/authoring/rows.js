// Records that can be added and removed. The server drops one whose boxes are empty.
const NUMBERED = ["name", "id", "for", "aria-describedby", "data-preview"];

export function addRow(group) {
  const records = group.querySelectorAll(".record");
  const spare = group.querySelector(".record[data-spare]");
  const last = records[records.length - 1];
  const record = spare ?? last.cloneNode(true);
  if (!spare) {
    const [from, to] = [records.length - 1, records.length].map((n) => `${group.dataset.rows}-${n}-`);
    for (const element of record.querySelectorAll("*")) {
      for (const name of NUMBERED.filter((one) => element.hasAttribute(one))) {
        element.setAttribute(name, element.getAttribute(name).replaceAll(from, to));
      }
    }
    record.querySelectorAll(".errorlist, .suggestions").forEach((note) => note.remove());
    record.querySelectorAll(".preview").forEach((preview) => preview.replaceChildren());
    for (const box of record.querySelectorAll("input, textarea")) {
      box.value = box.defaultValue = "";
      box.removeAttribute("aria-invalid");
    }
    last.after(record);
  }
  delete record.dataset.spare;
  record.hidden = false;
  return record;
}

export function manageRows(editor) {
  editor.querySelectorAll(".record[data-spare]").forEach((record) => (record.hidden = true));
  editor.querySelectorAll("[data-add-row]").forEach((button) => (button.hidden = false));
  editor.addEventListener("click", ({ target }) => {
    if (target.matches("[data-add-row]")) {
      addRow(target.closest("[data-rows]")).querySelector("input, textarea").focus();
    } else if (target.matches("[data-remove-row]")) {
      const record = target.closest(".record");
      for (const box of record.querySelectorAll("input, textarea")) {
        box.value = "";
        box.dispatchEvent(new Event("input", { bubbles: true }));
      }
      record.hidden = true;
      target.closest("[data-rows]").querySelector("[data-add-row]").focus();
    }
  });
}
