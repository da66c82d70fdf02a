// The gradebook's fields behave like a spreadsheet's: Enter and the arrows move, and a paste spreads.
const form = document.querySelector("#grades");
const rows = [...form.querySelectorAll("tr[data-student]")];
const fieldAt = (row, column) => rows[row]?.cells[column]?.querySelector("input");
const placeOf = (field) => [rows.indexOf(field.closest("tr")), field.closest("td").cellIndex];

form.addEventListener("input", ({ target }) => target.closest("td")?.classList.add("edited"));

form.addEventListener("keydown", (event) => {
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || !event.target.matches("td input")) return;
  event.preventDefault();
  let [row, column] = placeOf(event.target);
  do row += step; while (rows[row] && !fieldAt(row, column));
  fieldAt(row, column)?.focus();
  fieldAt(row, column)?.select();
});

form.addEventListener("paste", (event) => {
  if (!event.target.matches("td input")) return;
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [top, left] = placeOf(event.target);
  const cells = text.split(/\r?\n/).flatMap((line, down) =>
    line.split("\t").map((value, across) => [fieldAt(top + down, left + across), value.trim()]));
  const filled = cells.filter(([, value]) => value);
  const named = (value) => /\p{L}{3}/u.test(value) && !/^(excused|звільнено)$/i.test(value);
  if (filled.some(([field, value]) => !field || named(value))) {
    // The server matches names, and says why a block does not fit.
    form.elements.pasted.value = text;
    form.elements.column.value = event.target.name.split("-")[0];
    form.requestSubmit(form.elements.fill);
    return;
  }
  for (const [field, value] of filled) {
    field.value = value;
    field.closest("td").classList.add("edited");
  }
});
