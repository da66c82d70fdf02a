// The variant editor's tables: adding and removing rows, Enter and arrows, pasting from Excel.
(() => {
  const looksNumeric = (text) => /^\[?[-+−]?[.,]?\d|\([.,]?\d.*\)$/.test(text);
  const widthOf = (grid) => Math.max(...grid.map((row) => row.length));
  const transpose = (grid) =>
    Array.from({ length: widthOf(grid) }, (_, column) => grid.map((row) => row[column] ?? ""));

  function withoutHeader(grid) {
    const isHeader = !grid[0].some(looksNumeric) && grid[1]?.some(looksNumeric);
    return isHeader ? grid.slice(1) : grid;
  }

  function withoutRowNumbers(grid, room) {
    const numbered = grid.length > 1 && grid.every((row, index) => row[0] === String(index + 1));
    return numbered && widthOf(grid) > room ? grid.map((row) => row.slice(1)) : grid;
  }

  const endsOf = (cell) => cell.match(/^\[(.+?)\s*(?:;|,\s|,(?=[^,;]*$))\s*(.+)\]$/)?.slice(1) ?? [cell];

  // Guides print lists along rows, so a block that is too wide is tried on its side.
  function fittingBlock(text, room) {
    const lines = text.split(/\r\n|[\r\n]/).filter((line) => line.trim());
    const grid = lines.map((line) => line.split("\t").map((cell) => cell.trim()));
    return [grid, transpose(grid)]
      .map((block) => withoutHeader(block).map((row) => row.flatMap(endsOf)))
      .map((block) => withoutRowNumbers(block, room))
      .find((block) => widthOf(block) <= room);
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

    body.addEventListener("paste", (event) => {
      const text = event.clipboardData.getData("text/plain");
      const isBlock = /[\t\r\n]|^\[.*\]$|^\p{L}+\(.*\)$/u.test(text.trim());
      if (!event.target.matches("input, select") || !isBlock) return;
      event.preventDefault();
      const [top, left] = placeOf(event.target);
      const block = fittingBlock(text, inputsOf(blankRow).length - left);
      problem.textContent = block ? "" : editor.dataset.tooWide;
      block?.forEach((cells, down) => {
        const inputs = inputsOf(body.rows[top + down] ?? addRow());
        cells.forEach((cell, across) => {
          const input = inputs[left + across];
          if (input.matches("input")) input.value = cell;
          else if (!pick(input, cell)) problem.textContent = editor.dataset.unknown;
          input.dispatchEvent(new Event("input", { bubbles: true }));
        });
      });
      renumber();
    });
  }

  document.querySelectorAll("[data-table-editor]").forEach(setUp);
})();
