// The answer form: shows what the server's reader understands, fills tables from a paste,
// and greys out a verdict once its field is edited. The form also works without this script.
(() => {
  "use strict";

  const PAUSE_MS = 250;
  const form = document.getElementById("answers");
  const texts = form.dataset;

  const control = (field) => field.querySelector("input:checked, input[type=text], select");

  function setText(input, text) {
    if (input.options && ![...input.options].some((option) => option.value === text)) {
      input.add(new Option(text, text));
    }
    input.value = text;
  }

  class StepFields {
    constructor(element) {
      this.element = element;
      this.fields = [...element.querySelectorAll("[data-field]")];
      this.reading = element.querySelector(".reading");
      this.box = element.querySelector(".paste textarea");
      this.latestRequest = 0;
      element.addEventListener("input", (event) => this.edited(event));
      element.addEventListener("paste", (event) => this.pastedIntoCell(event));
      this.box?.addEventListener("change", () => this.fillFromBox());
    }

    edited(event) {
      if (event.target === this.box) {
        this.showMisfit("");
        if (event.inputType === "insertFromPaste") this.fillFromBox();
        return;
      }
      this.greyOut();
      if (event.target.type === "radio") return;
      clearTimeout(this.timer);
      this.latestRequest += 1;
      this.timer = setTimeout(() => this.readCells(event.target), PAUSE_MS);
    }

    pastedIntoCell(event) {
      const text = event.clipboardData.getData("text/plain");
      if (!this.box || event.target === this.box || !/[\t\n]/.test(text.trim())) return;
      event.preventDefault();
      this.box.value = text;
      this.box.dispatchEvent(new InputEvent("input", { bubbles: true, inputType: "insertFromPaste" }));
    }

    greyOut() {
      const marked = this.fields.filter((field) => "marked" in field.dataset);
      const changed = marked.filter((field) =>
        field.classList.toggle("stale", (control(field)?.value.trim() ?? "") !== field.dataset.marked));
      const link = document.querySelector(`.contents [href="#${this.element.id}"]`);
      for (const element of [this.element, link]) element.classList.toggle("stale", changed.length > 0);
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
        if (read) this.box.scrollIntoView({ block: "nearest" });
        return;
      }
      this.latestRequest += 1;
      read.cells.forEach((cell, index) => setText(control(this.fields[index]), cell.text));
      this.box.value = "";
      this.showErrors(read.cells);
      this.say(texts.filled);
      this.greyOut();
    }

    say(text, unread = false) {
      this.reading.textContent = text;
      this.reading.classList.toggle("unread", unread);
    }

    showMisfit(error) {
      this.element.querySelector(".misfit").textContent = error;
      this.box.setAttribute("aria-invalid", Boolean(error));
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

  for (const element of form.querySelectorAll("[data-step]:has([data-field])")) new StepFields(element);

  // Enter moves on, down a table's column first, instead of sending half-typed work.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    const table = event.target.closest("table");
    const column = (input) => input.closest("td").cellIndex;
    const all = [...form.querySelectorAll("[data-field] :is(input, select), #check-answers")];
    const group = all.filter((one) => (table ? table.contains(one) : one.name === event.target.name));
    const after = all[all.indexOf(group.at(-1)) + 1];
    const order = table ? group.sort((a, b) => column(a) - column(b)) : [event.target];
    const next = order[order.indexOf(event.target) + 1] ?? after;
    next?.focus();
    next?.select?.();
  });
})();
