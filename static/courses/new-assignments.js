// The assign page: "The whole course" follows its tasks, and each ticked task shows its deadline.
const WEEK_MS = 7 * 24 * 60 * 60 * 1000;
const form = document.querySelector("form.assigning");
// Tasks that stand for an existing assignment, and so get no new deadline.
const kept = form?.dataset.kept?.split(" ") ?? [];

// The course's wall clock is handled as UTC, so the browser's own zone cannot shift it.
const wallTime = (input) => Date.parse(`${input.value}Z`);
const written = new Intl.DateTimeFormat(document.documentElement.lang, {
  dateStyle: "medium",
  timeStyle: "short",
  hourCycle: "h23",
  timeZone: "UTC",
});

// The ticked tasks as the server will bundle them.
function works() {
  const grouping = form.elements.grouping.value;
  const bundles = new Map();
  for (const offer of form.querySelectorAll(".offer:has([name=task]:checked)")) {
    if (kept.includes(offer.querySelector("[name=task]").value)) continue;
    const key = { together: form, apart: offer }[grouping] ?? offer.closest("[data-bundled]") ?? offer;
    bundles.set(key, [...(bundles.get(key) ?? []), offer]);
  }
  return [...bundles.values()];
}

function refresh() {
  for (const course of form.querySelectorAll("[data-syllabus]")) {
    const all = course.querySelectorAll("[name=task]").length;
    const ticked = course.querySelectorAll("[name=task]:checked").length;
    course.querySelector("[name=syllabus]").checked = ticked === all;
    course.querySelector("[data-ticked]").textContent = `${ticked} / ${all}`;
  }
  for (const note of form.querySelectorAll("[data-due]")) note.textContent = "";
  works().forEach((offers, place) => {
    const own = offers.map((offer) => wallTime(offer.querySelector("[type=datetime-local]"))).find(Boolean);
    const due = new Date(own ?? wallTime(form.elements.deadline) + place * form.elements.weeks.value * WEEK_MS);
    if (Number.isNaN(due.getTime())) return;
    for (const offer of offers) {
      const note = offer.querySelector("[data-due]");
      note.textContent = `· ${note.dataset.due}: ${written.format(due)}`;
    }
  });
}

if (form) {
  form.addEventListener("input", ({ target }) => {
    if (target.name === "syllabus") {
      for (const box of target.closest("[data-syllabus]").querySelectorAll("[name=task]")) box.checked = target.checked;
    }
    refresh();
  });
  refresh();
}

document.querySelector("form[data-send-at-once]")?.requestSubmit();
