// The answer form: shows what the server's reader understands, fills tables from a paste,
// and greys out a verdict once its field is edited. The form also works without this script.
(async () => {
  "use strict";

  const { Grid, focusCell, setText, splitBlock } = await import("./grid.js");
  const PAUSE_MS = 250;
  const form = document.getElementById("answers");
  const texts = form.dataset;

  const control = (field) => field.querySelector("input:checked, input[type=text], select");

  function differsFromServed(input) {
    if (input.options) return input.value !== (input.querySelector("[selected]")?.value ?? "");
    return input.type === "radio" ? !input.defaultChecked : input.value !== input.defaultValue;
  }

  class StepFields {
    constructor(element) {
      this.element = element;
      this.fields = [...element.querySelectorAll("[data-field]")];
      this.reading = element.querySelector(".reading");
      this.box = element.querySelector(".paste textarea");
      const table = element.querySelector("table.cells");
      this.grid = table && new Grid(table);
      this.overflow = table?.dataset.overflow;
      this.latestRequest = 0;
      element.addEventListener("input", (event) => this.edited(event));
      this.box?.addEventListener("change", () => this.fillFromBox());
      this.catchUp();
    }

    // On a slow connection the student types before this script is here to listen.
    catchUp() {
      const early = this.fields.map(control).filter((input) => input && differsFromServed(input));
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
      const block = splitBlock(text);
      const size = [block.length, block.reduce((widest, line) => Math.max(widest, line.length), 0)];
      const count = size[0] * size[1];
      if (!this.box || !text.trim() || (count === 1 && !cell.options)) return;
      event.preventDefault();
      const room = this.grid.room(cell);
      if (size[0] <= room[0] && size[1] <= room[1]) {
        this.fill(() => this.grid.fill(cell, block));
        this.readCells(cell);
        return;
      }
      setText(this.box, text);
      // Only the server's reader can find a whole table among its headings, or turn it.
      if (count >= this.grid.size || (size[0] >= this.grid.rows.length && /[; ]/.test(text))) {
        this.fillFromBox();
      } else {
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

    greyOut() {
      const marked = this.fields.filter((field) => "marked" in field.dataset);
      const changed = marked.filter((field) =>
        field.classList.toggle("stale", (control(field)?.value.trim() ?? "") !== field.dataset.marked));
      const link = document.querySelector(`.contents [href="#${this.element.id}"]`);
      for (const element of [this.element, link]) element?.classList.toggle("stale", changed.length > 0);
    }

    // Null if the server cannot be reached.
    async read(controls) {
      const body = new URLSearchParams(controls.map((input) => [input.name, input.value]));
      body.set("step-key", this.element.dataset.step);
      body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
      try {
        const response = await fetch(texts.readUrl, { method: "POST", body });
        if (response.ok) return await response.json();
      } catch {
        // A lost connection and an expired sign-in both end here.
      }
      this.say(texts.offline);
      return null;
    }

    async readCells(edited) {
      const request = this.latestRequest;
      const controls = this.fields.map(control);
      const read = await this.read(controls);
      if (!read || request !== this.latestRequest) return;
      this.showErrors(read.cells);
      const { understood, error } = read.cells[controls.indexOf(edited)];
      if (error && !this.box) this.say(error, true);
      else this.say(understood && `${texts.readAs} ${understood}`);
    }

    async fillFromBox() {
      const pasted = this.box.value;
      if (!pasted.trim()) return;
      const read = await this.read([this.box]);
      if (this.box.value !== pasted) return;
      if (!read || read.error) {
        this.box.closest("details").open = true;
        this.showMisfit(read?.error ?? "");
        return;
      }
      this.fill(() => read.cells.forEach((cell, index) => setText(control(this.fields[index]), cell.text)));
      this.showErrors(read.cells);
      this.say(texts.filled);
    }

    say(text, unread = false) {
      this.reading.textContent = text;
      this.reading.classList.toggle("unread", unread);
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
      list?.replaceChildren();
      cells.forEach(({ error }, index) => {
        const input = control(this.fields[index]);
        input.setAttribute("aria-invalid", Boolean(error));
        if (error && list) {
          const item = list.appendChild(document.createElement("li"));
          item.textContent = `${input.getAttribute("aria-label")} — ${error}`;
        }
      });
    }
  }

  const elements = [...form.querySelectorAll("[data-step]")].filter((one) => one.querySelector("[data-field]"));
  const steps = elements.map((element) => new StepFields(element));
  const stepOf = (cell) => cell.matches("[data-field] *") && steps[elements.indexOf(cell.closest("[data-step]"))];

  // A paste over a list of choices is fired at the page, not at the list.
  document.addEventListener("paste", (event) => {
    const step = stepOf(document.activeElement);
    if (step) step.pastedIntoCell(document.activeElement, event);
  });

  // Enter moves on and Shift+Enter back, along a table's column first, instead of sending the form.
  form.addEventListener("keydown", (event) => {
    const step = event.key === "Enter" && stepOf(event.target);
    if (!step) return;
    event.preventDefault();
    const direction = event.shiftKey ? -1 : 1;
    const field = steps[steps.indexOf(step) + direction]?.fields.at(direction > 0 ? 0 : -1);
    const beyond = field && (control(field) ?? field.querySelector("input"));
    const last = direction > 0 ? document.getElementById("check-answers") : null;
    focusCell(step.grid?.following(event.target, direction) ?? beyond ?? last);
  });
})();
