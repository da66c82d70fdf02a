// Checks the answers in place: one request brings the verdicts, and the figures follow it.
import { keyOf, nameOf } from "./fields.js";
import { keepingPlace } from "./place.js";

const DOUBLE_CLICK_MS = 500;
const byId = (id) => document.getElementById(id);

export class Checks {
  constructor(form, blocks) {
    Object.assign(this, { form, blocks, texts: form.dataset, round: 0 });
    this.button = byId("check-answers");
    this.confirmation = byId("last-attempt");
    // Ahead of the draft's own listener, which would send the form away.
    document.addEventListener("submit", (event) => {
      if (event.target !== form || !form.draft || event.submitter?.name === "show-solution") return;
      event.preventDefault();
      this.check(event.submitter?.name === "last-attempt" ? { "last-attempt": "" } : {});
    }, { capture: true });
    document.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.target.closest("a")) return;
      event.preventDefault();
      if (!event.repeat) this.button.click();
    });
    // A click leaves the caret in its field, and a double click is one check.
    this.button.addEventListener("mousedown", (event) => event.preventDefault());
    this.button.addEventListener("click", (event) => {
      if (event.detail > 1 && event.timeStamp - this.clicked < DOUBLE_CLICK_MS && !this.edited) event.preventDefault();
      [this.clicked, this.edited] = [event.timeStamp, false];
    });
    form.addEventListener("input", () => {
      this.edited = true;
      this.ask(false);
    });
  }

  async check(extra) {
    if (this.busy) {
      // Asked for again with newer text, the check is repeated when this one is back.
      this.again ||= this.typed() !== this.busy;
      return;
    }
    this.busy = this.typed();
    this.form.classList.add("checking");
    this.say(this.texts.checking);
    const reply = await this.form.draft.check(extra);
    this.busy = null;
    this.form.classList.remove("checking");
    if (reply.checked) keepingPlace(() => this.show(reply));
    else this.refused(reply);
    if (reply.checked) this.fetchFigures();
    const { again } = this;
    this.again = false;
    if (again && reply.checked && !this.button.disabled) this.check({});
  }

  typed() {
    return JSON.stringify([...this.form.draft.controls.values()].map(({ value }) => value));
  }

  say(text, step = "", trouble = false) {
    byId("score-line").textContent = text;
    byId("score-line").classList.toggle("trouble", trouble);
    Object.assign(byId("first-to-fix"), { hidden: !step, hash: `step-${step}` });
  }

  // The question before the last attempt takes the focus, and gives it back.
  ask(asking) {
    const { confirmation } = this;
    if (asking) this.asker = document.activeElement;
    else if (confirmation.contains(document.activeElement)) this.asker?.focus({ preventScroll: true });
    confirmation.hidden = confirmation.querySelector("button").disabled = !asking;
    if (asking) confirmation.focus({ preventScroll: true });
  }

  refused({ confirm, unreadable = [], message, tooOften, parts }) {
    if (parts) fillParts(parts);
    this.ask(Boolean(confirm));
    this.say(confirm ? "" : message ?? (tooOften ? this.texts.tooOften : this.texts.unchecked), unreadable[0], !parts);
    for (const block of this.blocks.filter(({ keys }) => keys.some((key) => unreadable.includes(key)))) {
      block.element.closest("details")?.setAttribute("open", "");
      block.explain();
    }
  }

  show(reply) {
    this.ask(false);
    for (const old of document.querySelectorAll("#unreadable, .messages")) old.remove();
    for (const block of this.blocks) {
      for (const key of block.keys) {
        byId(`marks-${key}`).innerHTML = reply.steps[key]?.html ?? "";
        byId(`note-${key}`).innerHTML = reply.steps[key]?.note ?? "";
      }
      for (const field of block.fields) markField(field, reply);
      block.greyOut();
    }
    fillParts(reply.parts);
    const left = byId("attempts-left");
    if (left) {
      left.hidden = reply.left === null;
      left.textContent = left.textContent.replace(/\d+/, reply.left ?? 0);
      left.classList.toggle("warning", reply.left < 2);
    }
    this.button.disabled = reply.left === 0;
    this.say(`${reply.score_line.text} ${reply.message ?? ""}`.trim(), reply.score_line.step);
  }

  async fetchFigures() {
    const round = (this.round += 1);
    try {
      // A folded chart comes as an empty place, which is filled when it is opened.
      const open = [...this.form.querySelectorAll(".figures > details[open] > [id]")].map(({ id }) => id.replace("figure-", ""));
      const response = await fetch(`${this.texts.outcomeUrl}?open=${open}`, { redirect: "error" });
      const parts = await response.json();
      if (round !== this.round) return;
      keepingPlace(() => {
        fillParts(parts);
        if (!this.form.querySelector("details[open] .chart")) nextChart(this.form)?.setAttribute("open", "");
      });
      if (this.form.querySelector(".chart-plot")) await drawCharts();
    } catch {
      if (round === this.round) byId("score-line").append(` ${this.texts.noFigures}`);
    }
  }
}

function markField(field, { steps, signs, fields }) {
  const name = nameOf(field);
  const step = steps[keyOf(name)];
  const verdict = step?.cells ? step.cells[name.split(".")[1]] : step?.verdict;
  if (verdict) field.dataset.marked = (fields[name] ?? "").trim();
  else delete field.dataset.marked;
  if (!field.matches("td")) return;
  const input = field.querySelector("input, select");
  field.querySelector(".cell-verdict")?.remove();
  field.className = verdict ? `is-${verdict}` : "";
  input.removeAttribute("aria-describedby");
  if (!verdict) return;
  const sign = { className: "cell-verdict", id: `verdict-${name}`, innerHTML: (step.signs ?? signs)[verdict] };
  field.append(Object.assign(document.createElement("span"), sign));
  input.setAttribute("aria-describedby", sign.id);
}

function fillParts(parts) {
  for (const [id, html] of Object.entries(parts)) {
    const place = byId(id);
    if (!place) continue;
    // A chart is drawn a moment later, and must not move the page meanwhile.
    const height = place.querySelector(".chart-plot")?.offsetHeight;
    const focused = place.contains(document.activeElement);
    place.innerHTML = html;
    if (height) place.querySelector(".chart-plot")?.style.setProperty("min-height", `${height}px`);
    if (focused) place.querySelector("a, button, summary")?.focus({ preventScroll: true });
  }
  window.showCopyButtons?.();
}

// The first folded chart that is not above the student's place.
function nextChart(form) {
  const folded = [...form.querySelectorAll(".figures > details")].filter((one) => one.querySelector(".chart"));
  const top = document.activeElement.matches("[data-field] *") ? document.activeElement.getBoundingClientRect().top : 0;
  return folded.find((one) => one.getBoundingClientRect().top > top);
}

let library;

async function drawCharts() {
  library ??= Promise.all([...(byId("chart-scripts")?.content.children ?? [])].map((tag) => {
    const copy = document.createElement(tag.localName);
    for (const { name, value } of tag.attributes) copy.setAttribute(name, value);
    copy.async = false;
    document.head.append(copy);
    return new Promise((onload, onerror) => Object.assign(copy, { onload, onerror }));
  }));
  await library.catch((error) => {
    library = null;
    throw error;
  });
  await window.loadCharts();
}
