// The variant editor's tables: adding and removing rows, Enter and arrows, pasting from Excel.
(() => {
  const form = document.querySelector("[data-preview-url]");

  // The server lays the block out and applies its headings. Saving waits for it.
  async function readPaste(fields) {
    const buttons = [...form.querySelectorAll("button:not([type=button]):enabled")];
    const csrfmiddlewaretoken = form.elements.csrfmiddlewaretoken.value;
    const body = new URLSearchParams({ ...fields, csrfmiddlewaretoken });
    buttons.forEach((button) => (button.disabled = true));
    try {
      const response = await fetch(form.dataset.previewUrl, { method: "POST", body, redirect: "error" });
      return await response.json();
    } catch {
      return null;
    } finally {
      buttons.forEach((button) => (button.disabled = false));
    }
  }

  // A law comes in the guides' notation, such as W(3; 100). False if nothing matches.
  function pick(select, text) {
    const [, name, values = ""] = text.match(/^(.*?)\s*(?:\((.*)\))?$/);
    const spellings = (option) => [option.value, option.text, option.dataset.sign ?? option.value];
    const wanted = name.toLowerCase().replace(/^г$/, "γ");
    const option = [...select.options].find((one) =>
      spellings(one).some((spelling) => spelling.toLowerCase() === wanted),
    );
    select.value = option?.value ?? "";
    const boxes = select.parentElement.querySelectorAll(`[data-law="${select.value}"] input`);
    const parts = values.split(/;|, /);
    boxes.forEach((box, index) => {
      box.value = (index === boxes.length - 1 ? parts.slice(index).join(";") : parts[index]).trim();
    });
    return Boolean(option);
  }

  function setUp(editor) {
    const body = editor.querySelector("tbody");
    const blankRow = body.lastElementChild.cloneNode(true);
    const grows = !("fixed" in editor.dataset);
    const problem = editor.querySelector("[data-paste-problem]");
    const inputsOf = (row) => [...row.querySelectorAll("[data-heading]")];

    function renumber() {
      [...body.rows].forEach((row, index) => {
        row.cells[0].textContent = index + 1;
        for (const input of inputsOf(row)) {
          input.setAttribute("aria-label", `${input.dataset.heading} ${index + 1}`);
        }
      });
    }

    const addRow = () => body.appendChild(blankRow.cloneNode(true));

    function clearError(input) {
      input.removeAttribute("aria-invalid");
      input.removeAttribute("aria-describedby");
      input.closest("td").querySelector(".errorlist")?.remove();
    }

    function placeOf(input) {
      const row = input.closest("tr");
      const control = input.closest(".law")?.querySelector("select") ?? input;
      return [row.sectionRowIndex, inputsOf(row).indexOf(control)];
    }

    editor.addEventListener("click", ({ target }) => {
      let focused;
      if (target.closest("[data-add-row]")) {
        focused = addRow();
      } else if (target.closest("[data-remove-row]")) {
        const row = target.closest("tr");
        focused = row.nextElementSibling ?? row.previousElementSibling ?? addRow();
        row.remove();
      }
      if (!focused) return;
      renumber();
      inputsOf(focused)[0].focus();
    });

    body.addEventListener("input", ({ target }) => clearError(target));

    body.addEventListener("keydown", (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
      if (!step || !event.target.matches("input")) return;
      event.preventDefault();
      const [top, left] = placeOf(event.target);
      if (event.key === "Enter" && grows && top + step === body.rows.length && event.target.value) {
        addRow();
        renumber();
      }
      const row = body.rows[top + step];
      if (row) inputsOf(row)[left].focus();
    });

    const notes = editor.querySelector("[data-paste-notes]");
    const undo = editor.querySelector("[data-undo-paste]");
    const controlsOf = (row) => [...row.querySelectorAll("input, select")];
    let paste; // The last one, with the table as it was, so that it can be read another way.

    function restore() {
      while (body.rows.length > paste.before.length) body.lastElementChild.remove();
      paste.before.forEach((values, index) => {
        controlsOf(body.rows[index] ?? addRow()).forEach((one, place) => (one.value = values[place]));
      });
    }

    function fill(columns, replaces) {
      const top = replaces ? 0 : paste.fields.row;
      for (const [place, cells] of Object.entries(columns)) {
        while (replaces && grows && body.rows.length > cells.length) body.lastElementChild.remove();
        const count = replaces ? Math.max(cells.length, body.rows.length) : cells.length;
        for (let down = 0; down < count; down++) {
          const input = inputsOf(body.rows[top + down] ?? addRow())[place];
          const cell = cells[down] ?? "";
          if (input.matches("input")) input.value = cell;
          else if (!pick(input, cell)) problem.textContent = editor.dataset.unknown;
          input.dispatchEvent(new Event("input", { bubbles: true }));
        }
      }
    }

    async function apply(answers = {}) {
      const asked = paste;
      editor.setAttribute("aria-busy", "true");
      const reply = await readPaste({ ...asked.fields, ...answers });
      if (asked !== paste) return;
      problem.textContent = reply ? (reply.problem ?? "") : editor.dataset.failed;
      notes.innerHTML = reply?.html ?? "";
      // These answers are for the paste alone, and are not sent with the form.
      for (const one of controlsOf(notes)) {
        one.dataset.name = one.name;
        one.removeAttribute("name");
      }
      undo.hidden = !reply?.columns;
      restore();
      if (reply?.columns) fill(reply.columns, reply.replaces);
      renumber();
      editor.removeAttribute("aria-busy");
    }

    body.addEventListener("paste", (event) => {
      const text = event.clipboardData.getData("text/plain");
      const isBlock = /[\t\r\n]|^\[.*\]$|^\p{L}+\(.*\)$|^\p{L}.* \d\S* \d/u.test(text.trim());
      if (!event.target.matches("input, select") || !isBlock) return;
      event.preventDefault();
      const [row, column] = placeOf(event.target);
      const before = [...body.rows].map((one) => controlsOf(one).map(({ value }) => value));
      const filled = before.flat().some(Boolean) ? "yes" : "";
      paste = { before, fields: { field: editor.dataset.tableEditor, text, row, column, filled } };
      apply();
    });

    notes.addEventListener("change", async ({ target }) => {
      // Only what the user chose: the other decisions may depend on it.
      paste.answers = { ...paste.answers, [target.dataset.name]: target.value };
      await apply(paste.answers);
      document.getElementById(target.id)?.focus();
    });

    undo.addEventListener("click", () => {
      restore();
      renumber();
      notes.innerHTML = problem.textContent = "";
      undo.hidden = true;
      inputsOf(body.rows[0])[0].focus();
    });
  }

  document.querySelectorAll("[data-table-editor]").forEach(setUp);
})();
