// Saves a form as it is typed. Only edited fields are sent, each with the texts that it may
// replace; where the server holds another, that one stays and ours is set aside for the student.
import { LocalCopy } from "./local-copy.js";

const PAUSE_MS = 600;
const RETRY_MS = 4000;
const TIMEOUT_MS = 15000;
const CHECK_TIMEOUT_MS = 60000;
const DOUBLE_CLICK_MS = 1000;
const KEEPALIVE_LENGTH = 60000;

const same = (a = "", b = "") => a.trim() === b.trim();

function touched(control) {
  if (control instanceof RadioNodeList) return [...control].some(touched);
  if (control.type === "radio") return control.checked !== control.defaultChecked;
  if (!control.options) return control.value !== control.defaultValue;
  return control.selectedIndex !== Math.max(0, [...control.options].findIndex((one) => one.defaultSelected));
}

class Draft {
  constructor(status) {
    this.status = status;
    this.form = status.closest("form");
    this.seen = this.form.elements["draft-seen"];
    this.token = this.form.elements.csrfmiddlewaretoken;
    this.saved = JSON.parse(this.seen.value);
    const typed = [...this.form.elements].filter((one) => one.matches("textarea, select, [type=text], [type=radio]"));
    this.controls = new Map(typed.map(({ name }) => [name, this.form.elements.namedItem(name)]));
    this.shown = new Map([...this.controls].map(([name, control]) => [name, control.value]));
    this.edits = new Map();
    this.aside = [];
    this.queue = Promise.resolve();
    this.local = new LocalCopy(status.dataset.name);
    this.listen();
    this.restore();
  }

  listen() {
    // A field may lie outside the form's element, and a paste fires once for every cell.
    document.addEventListener("input", (event) => {
      if (event.target.form !== this.form || this.noting) return;
      this.noting = true;
      queueMicrotask(() => this.noteEdits());
    });
    this.form.addEventListener("submit", (event) => this.submitting(event));
    document.addEventListener("visibilitychange", () => this.sync());
    addEventListener("focus", () => this.sync());
    addEventListener("online", () => this.sync());
    addEventListener("pageshow", (event) => event.persisted && this.sync());
    addEventListener("beforeunload", (event) => {
      if (!this.stored && (this.edits.size || this.aside.length)) event.preventDefault();
    });
  }

  restore() {
    for (const [name, text] of this.shown) {
      // A form that the server refused comes back with text that is not in the draft, and on a
      // slow connection the student starts before this script has loaded.
      const unsaved = this.control(name).type === "textarea" || touched(this.controls.get(name));
      if (unsaved && !same(text, this.saved[name])) this.edit(name, text);
    }
    const records = this.local.inherit();
    for (const record of records) {
      for (const [name, edit] of record.edits) {
        if (!this.controls.has(name) || same(edit.text, this.saved[name])) continue;
        if (this.edits.has(name) || !edit.over.some((text) => same(text, this.saved[name]))) {
          this.setAside(name, edit.text);
        } else {
          this.edits.set(name, edit);
          this.show(name, edit.text);
        }
      }
    }
    for (const { name, text } of records.flatMap((record) => record.aside)) this.setAside(name, text);
    this.keep();
    if (this.edits.size) this.sync();
  }

  control(name) {
    const found = this.controls.get(name);
    return found instanceof RadioNodeList ? found[0] : found;
  }

  edit(name, text) {
    this.edits.set(name, { text, over: this.edits.get(name)?.over ?? [this.saved[name] ?? ""] });
  }

  noteEdits() {
    this.noting = false;
    const changed = [...this.controls].filter(([name, { value }]) => value !== this.shown.get(name));
    if (!changed.length) return;
    for (const [name, { value }] of changed) {
      this.shown.set(name, value);
      this.edit(name, value);
    }
    this.keep();
    if (this.status.dataset.state !== "trouble") this.say("saving");
    this.timer ??= setTimeout(() => this.sync(), PAUSE_MS);
  }

  show(name, text) {
    const control = this.controls.get(name);
    if (control.options && ![...control.options].some(({ value }) => value === text)) control.add(new Option(text));
    if (control instanceof RadioNodeList) for (const one of control) one.checked = one.value === text;
    else control.value = text;
    this.shown.set(name, control.value);
    if (text) this.control(name).closest("details")?.setAttribute("open", "");
    this.control(name).dispatchEvent(new Event("input", { bubbles: true }));
  }

  keep() {
    this.stored = this.local.store(this.edits, this.aside);
  }

  // Resolves to whether the server took the edits. Requests go one at a time.
  sync() {
    clearTimeout(this.timer);
    this.timer = null;
    this.queue = this.queue.then(() => this.exchange());
    return this.queue;
  }

  // Sends the whole form with `extra` fields, to be saved and marked in one request.
  // Resolves to the reply, whose `fields` are the draft that was marked, or to its `trouble`.
  check(extra) {
    this.noteEdits();
    clearTimeout(this.timer);
    this.timer = null;
    this.queue = this.queue.then(() => this.exchange(extra));
    return this.queue;
  }

  async exchange(check) {
    // A table that is being typed into its box would be taken the moment that it fits.
    const typing = !check && document.activeElement.matches(".paste textarea") && document.activeElement.name;
    const sent = new Map([...this.edits].filter(([name]) => name !== typing));
    // The reply may be lost after the server has saved, so later edits may replace these too.
    for (const edit of sent.values()) if (!edit.over.includes(edit.text)) edit.over.push(edit.text);
    this.keep();
    const reply = await this.request(sent, check);
    if (reply.fields) this.accept(sent, reply);
    if (this.edits.size) {
      this.timer ??= setTimeout(() => this.sync(), reply.fields ? PAUSE_MS : RETRY_MS);
    }
    if (!reply.fields && !reply.refused) this.say(reply.trouble, reply.error);
    else if (this.edits.size) this.say("saving");
    else if (this.status.dataset.state || sent.size) this.say("saved");
    return check ? reply : Boolean(reply.fields);
  }

  async request(edits, check, retried = false) {
    const options = { redirect: "manual", signal: AbortSignal.timeout?.(check ? CHECK_TIMEOUT_MS : TIMEOUT_MS) };
    const posted = check && Object.fromEntries([...this.controls].map(([name, { value }]) => [name, value]));
    if (edits.size || check) {
      const sent = { edits: JSON.stringify(Object.fromEntries(edits)), csrfmiddlewaretoken: this.token.value };
      const body = new URLSearchParams({ ...posted, ...check, ...sent });
      Object.assign(options, { method: "POST", body, keepalive: String(body).length < KEEPALIVE_LENGTH });
    }
    if (check) options.headers = { Accept: "application/json" };
    try {
      const response = await fetch(check ? this.form.getAttribute("action") : this.status.dataset.url, options);
      if (response.status === 403 && !retried) {
        // Signing in again changes the CSRF token, and a plain read brings the new one.
        const read = await this.request(new Map(), null, true);
        return read.fields ? await this.request(edits, check, true) : read;
      }
      if (response.type === "opaqueredirect" || [403, 404].includes(response.status)) return { trouble: "signedOut" };
      if (check && response.status === 429) return { refused: true, tooOften: true };
      const reply = await response.json();
      if (check && !reply.changes) return { refused: true, ...reply };
      if (check) return { conflicts: [], ...reply, fields: { ...posted, ...reply.changes } };
      if (reply.token) this.token.value = reply.token;
      return { trouble: "offline", ...reply };
    } catch {
      return { trouble: "offline" };
    }
  }

  accept(sent, { fields, conflicts }) {
    const lost = conflicts.map((name) => [name, this.edits.get(name).text]);
    for (const [name, edit] of sent) {
      if (this.edits.get(name) === edit || conflicts.includes(name)) this.edits.delete(name);
      else this.edits.get(name).over = [fields[name] ?? "", edit.text];
    }
    for (const name of this.controls.keys()) {
      const moved = sent.has(name) || !same(fields[name], this.saved[name]);
      if (moved && !this.edits.has(name) && !same(fields[name], this.shown.get(name))) this.show(name, fields[name] ?? "");
    }
    this.saved = fields;
    this.seen.value = JSON.stringify(fields);
    for (const [name, text] of lost) this.setAside(name, text);
    this.keep();
  }

  setAside(name, text) {
    if (!this.controls.has(name) || same(text) || same(text, this.shown.get(name))) return;
    if (this.aside.some((one) => one.name === name && same(one.text, text))) return;
    const entry = { name, text };
    const control = this.control(name);
    const notice = this.status.querySelector("template").content.firstElementChild.cloneNode(true);
    const choices = control.options ?? (control.type === "radio" ? this.controls.get(name) : []);
    const choice = [...choices].find(({ value }) => value === text);
    const place = control.closest("td") ? `${control.getAttribute("aria-label")} — ` : "";
    notice.querySelector(".written").textContent = place + (choice?.label ?? choice?.labels[0].textContent ?? text);
    notice.addEventListener("click", ({ target }) => {
      if (!target.matches("button")) return;
      if ("use" in target.dataset) {
        this.edit(name, text);
        this.show(name, text);
      }
      this.aside.splice(this.aside.indexOf(entry), 1);
      notice.remove();
      control.focus();
      this.keep();
      this.sync();
    });
    this.aside.push(entry);
    (control.closest(".table-wrap, [data-field]:not(td)") ?? control).after(notice);
    control.closest("details")?.setAttribute("open", "");
    notice.scrollIntoView({ block: "nearest" });
  }

  say(state, error) {
    const texts = this.status.dataset;
    const trouble = state !== "saving" && state !== "saved";
    const fate = trouble && this.edits.size ? ` ${this.stored ? texts.kept : texts.notKept}` : "";
    const line = this.status.querySelector("[data-text]");
    const text = (error ?? texts[state]) + fate;
    // Only trouble is read aloud: the rest would interrupt every word that is typed.
    line.setAttribute("aria-live", trouble ? "polite" : "off");
    if (line.textContent !== text) line.textContent = text;
    texts.state = trouble ? "trouble" : state;
    this.status.querySelector("a").hidden = state !== "signedOut";
  }

  // The form leaves only when the server is there to take it, and only once for a double click.
  async submitting(event) {
    if (this.cleared || event.defaultPrevented) return;
    event.preventDefault();
    if (this.pressed === event.submitter) return;
    this.pressed = event.submitter;
    const aside = this.aside.length;
    if (!(await this.sync()) || this.aside.length > aside) {
      this.pressed = undefined;
      return;
    }
    this.cleared = true;
    this.form.requestSubmit(event.submitter);
    this.cleared = false;
    setTimeout(() => (this.pressed = undefined), DOUBLE_CLICK_MS);
  }
}

// Other scripts find the draft on its form.
for (const status of document.querySelectorAll(".draft-status")) status.closest("form").draft ??= new Draft(status);
