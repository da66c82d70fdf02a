// Moves through a table of answers, and takes a pasted block, as a spreadsheet does.
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export function focusCell(cell) {
  cell?.focus();
  cell?.select?.();
}

// A choice is found by its label too. Any other text is kept, for the server's reader to judge.
export function setText(cell, text) {
  if (cell.options) {
    const matches = ({ value, label }) => value === text || label.toLowerCase() === text.toLowerCase();
    ([...cell.options].find(matches) ?? cell.appendChild(new Option(text))).selected = true;
  } else {
    cell.value = text;
  }
  cell.dispatchEvent(new Event("input", { bubbles: true }));
}

export function splitBlock(text) {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  return lines.map((line) => line.split("\t").map((cell) => cell.trim()));
}

export class Grid {
  constructor(table) {
    this.rows = [...table.tBodies[0].rows].map((row) => [...row.querySelectorAll("input, select")]);
    this.size = this.rows.length * this.rows[0].length;
    table.addEventListener("keydown", (event) => this.arrow(event));
  }

  place(cell) {
    const row = cell.closest("tr").sectionRowIndex;
    return [row, this.rows[row].indexOf(cell)];
  }

  arrow(event) {
    const move = MOVES[event.key];
    const cell = event.target;
    if (!move || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (move[1] && !cell.options) {
      // Sideways the caret moves first, unless the cell has just been entered and is all selected.
      const atEdge = move[1] < 0 ? cell.selectionStart === 0 : cell.selectionEnd === cell.value.length;
      if (!atEdge) return;
    }
    const [row, column] = this.place(cell);
    const next = this.rows[row + move[0]]?.[column + move[1]];
    if (next || cell.options) event.preventDefault();
    focusCell(next);
  }

  // Down the column (or up, for a `direction` of -1), and then on to the next one.
  following(cell, direction) {
    const [row, column] = this.place(cell);
    return this.rows[row + direction]?.[column] ?? this.rows.at(direction > 0 ? 0 : -1)[column + direction];
  }

  // The rows and columns from this cell to the table's corner.
  room(cell) {
    const [row, column] = this.place(cell);
    return [this.rows.length - row, this.rows[0].length - column];
  }

  // A block without the headings and the axis column that were copied along with it.
  bare(block) {
    const number = (text = "") => Number(text.replace(/\s/g, "").replace(",", ".") || NaN);
    const wordy = (line) => line.some((text) => /^[^=]*\p{L}/u.test(text) && Number.isNaN(number(text)));
    const body = block.length === this.rows.length + 1 && wordy(block[0]) ? block.slice(1) : block;
    const labels = this.rows.map(([cell]) => cell.closest("tr").cells[0].textContent);
    const labelled = body.length === labels.length && body.length > 2 && body[0].length > 1
      && body.every(([text], row) => text === labels[row] || number(text) === number(labels[row]));
    return labelled ? body.map((line) => line.slice(1)) : body;
  }

  fill(cell, block) {
    const [top, left] = this.place(cell);
    block.forEach((line, row) => line.forEach((text, column) => setText(this.rows[top + row][left + column], text)));
  }
}
