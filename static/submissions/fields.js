// The fields of one step or one grid: shows what the server's reader understands, takes and
// undoes a paste, and greys out a verdict once its field is edited.
import { Grid, setText, splitBlock } from "./grid.js";
import { keepingPlace } from "./place.js";

const PAUSE_MS = 250;

export const control = (field) => field.querySelector("input:checked, input[type=text], select");
export const nameOf = (field) => field.querySelector("input, select").name;
export const keyOf = (name) => name.split(".")[0];

function differsFromServed(input) {
  if (input.options) return input.value !== (input.querySelector("[selected]")?.value ?? "");
  return input.type === "radio" ? !input.defaultChecked : input.value !== input.defaultValue;
}

export class Fields {
  constructor(element) {
    this.element = element;
    this.form = element.closest("form");
    this.texts = this.form.dataset;
    this.fields = [...element.querySelectorAll("[data-field]")];
    this.keys = [...new Set(this.fields.map(nameOf).map(keyOf))];
    this.reading = element.querySelector(".reading");
    this.box = element.querySelector(".paste textarea");
    const table = element.querySelector("table.cells");
    this.grid = table && new Grid(table);
    this.overflow = table?.dataset.overflow;
    this.latestRequest = 0;
    this.pastes = [];
    element.addEventListener("input", (event) => this.edited(event));
    element.addEventListener("keydown", (event) => this.undo(event));
    this.box?.addEventListener("change", () => this.fillFromBox());
    this.catchUp();
  }

  get controls() {
    return this.fields.map(control).filter(Boolean);
  }

  // On a slow connection the student types before this script is here to listen.
  catchUp() {
    const early = this.controls.filter(differsFromServed);
    if (early.length) this.edited({ target: early.find((input) => input === document.activeElement) ?? early.at(-1) });
  }

  edited(event) {
    if (event.target === this.box) {
      if (event.isTrusted || !this.box.value) this.showMisfit("");
      if (event.inputType === "insertFromPaste") this.fillFromBox();
      return;
    }
    if (this.filling) return;
    this.greyOut();
    if (event.target.type === "radio") return;
    clearTimeout(this.timer);
    this.latestRequest += 1;
    this.timer = setTimeout(() => this.readCells(event.target), PAUSE_MS);
  }

  pastedIntoCell(cell, event) {
    const text = event.clipboardData.getData("text/plain");
    if (!this.box || !text.trim()) return;
    const block = this.grid.bare(splitBlock(text));
    const size = [block.length, block.reduce((widest, line) => Math.max(widest, line.length), 0)];
    const count = size[0] * size[1];
    if (count === 1 && !cell.options) return;
    event.preventDefault();
    const room = this.grid.room(cell);
    const spaced = size[0] >= this.grid.rows.length && size[1] === 1 && text.includes(";");
    if (size[0] <= room[0] && size[1] <= room[1] && !spaced) {
      this.paste(() => this.grid.fill(cell, block));
      this.readCells(cell, this.texts.filled);
      return;
    }
    setText(this.box, "");
    // Only the server's reader can find a whole table among its headings, or turn it.
    const own = this.fields.filter((field) => keyOf(nameOf(field)) === keyOf(cell.name));
    if (count >= own.length || (size[0] >= this.grid.rows.length && /[; ]/.test(text))) {
      this.fillFrom(text, `${keyOf(cell.name)}.paste`);
    } else {
      setText(this.box, text);
      this.showMisfit(this.overflow.replace("{block}", size.join(" × ")).replace("{room}", room.join(" × ")));
    }
  }

  fill(setCells) {
    this.latestRequest += 1;
    this.filling = true;
    setCells();
    this.filling = false;
    setText(this.box, "");
    this.greyOut();
  }

  paste(setCells) {
    const before = this.controls.map(({ value }) => value);
    this.fill(setCells);
    this.pastes.push({ before, after: this.controls.map(({ value }) => value) });
  }

  // The browser undoes typing, and knows nothing of a paste. The key is found by its place too,
  // since a Ukrainian layout has no Z.
  undo(event) {
    const pressed = (event.ctrlKey || event.metaKey) && !event.shiftKey && (event.key === "z" || event.code === "KeyZ");
    const last = this.pastes.at(-1);
    if (!pressed || !last) return;
    const { controls } = this;
    const place = controls.indexOf(event.target);
    if (place < 0 ? event.target.value : event.target.value !== last.after[place]) return;
    event.preventDefault();
    this.pastes.pop();
    // A cell that has been typed in since keeps its text.
    this.fill(() => controls.forEach((cell, n) => cell.value === last.after[n] && setText(cell, last.before[n])));
    this.readCells(null, this.texts.undone);
  }

  greyOut() {
    const changed = this.fields.filter((field) => field.classList.toggle(
      "stale", "marked" in field.dataset && (control(field)?.value.trim() ?? "") !== field.dataset.marked));
    const keys = changed.map(nameOf).map(keyOf);
    for (const key of this.keys) document.getElementById(`step-${key}`).classList.toggle("stale", keys.includes(key));
  }

  // Null if the server cannot be reached.
  async read(extra = []) {
    const cells = this.controls.map((input) => [input.name, input.value]);
    const body = new URLSearchParams([...cells, ...extra, ...this.keys.map((key) => ["step-key", key])]);
    body.set("csrfmiddlewaretoken", this.form.elements.csrfmiddlewaretoken.value);
    try {
      const response = await fetch(this.texts.readUrl, { method: "POST", body });
      if (response.ok) return await response.json();
    } catch {
      // A lost connection and an expired sign-in both end here.
    }
    this.say(this.texts.offline);
    return null;
  }

  async readCells(edited, news) {
    const request = this.latestRequest;
    const read = await this.read();
    if (!read || request !== this.latestRequest) return;
    this.showErrors(read.cells);
    const { note, error } = read.cells.find(({ name }) => name === edited?.name) ?? {};
    if (error && !this.box) this.say(error, true);
    else this.say(news ?? note ?? "");
  }

  // After a check that could not read these fields.
  explain() {
    this.fillFromBox();
    return this.readCells(this.controls[0]);
  }

  async fillFromBox() {
    if (this.box?.value.trim()) await this.fillFrom(this.box.value, this.box.name);
  }

  async fillFrom(text, name) {
    const [boxed, before] = [this.box.value, this.controls.map(({ value }) => value)];
    const read = await this.read([[name, text]]);
    if (this.box.value !== boxed) return;
    if (!read || read.error) {
      if (!boxed) setText(this.box, text);
      this.box.closest("details").open = true;
      this.showMisfit(read?.error ?? "");
      return;
    }
    const texts = new Map(read.cells.map((cell) => [cell.name, cell.text]));
    this.paste(() => this.controls.forEach((cell, n) => cell.value === before[n] && setText(cell, texts.get(cell.name))));
    this.showErrors(read.cells);
    this.say(this.texts.filled);
  }

  say(text, unread = false) {
    keepingPlace(() => {
      this.reading.textContent = text;
      this.reading.classList.toggle("unread", unread);
    });
  }

  showMisfit(error) {
    const line = this.element.querySelector(".misfit");
    line.textContent = error;
    this.box.setAttribute("aria-invalid", Boolean(error));
    if (!error) return;
    this.box.closest("details").open = true;
    line.scrollIntoView({ block: "nearest" });
  }

  showErrors(cells) {
    const list = this.element.querySelector(".cell-errors");
    const errors = new Map(cells.map(({ name, error }) => [name, error]));
    list?.replaceChildren();
    for (const input of this.controls) {
      const error = errors.get(input.name);
      input.setAttribute("aria-invalid", Boolean(error));
      if (error && list) {
        list.appendChild(document.createElement("li")).textContent = `${input.getAttribute("aria-label")} — ${error}`;
      }
    }
  }
}
