// The assign page: "The whole course" follows its labs, and each ticked lab shows its deadline.
const WEEK_MS = 7 * 24 * 60 * 60 * 1000;
const form = document.querySelector("form.assigning");

// The course's wall clock is handled as UTC, so the browser's own zone cannot shift it.
const wallTime = (input) => Date.parse(`${input.value}Z`);
const written = new Intl.DateTimeFormat(document.documentElement.lang, {
  dateStyle: "medium",
  timeStyle: "short",
  hourCycle: "h23",
  timeZone: "UTC",
});

function refresh() {
  for (const course of form.querySelectorAll("[data-syllabus]")) {
    course.querySelector("[name=syllabus]").checked = !course.querySelector("[name=task]:not(:checked)");
  }
  let place = 0;
  for (const offer of form.querySelectorAll(".offer")) {
    const note = offer.querySelector("[data-due]");
    note.textContent = "";
    if (!offer.querySelector("[name=task]").checked) continue;
    const inTurn = wallTime(form.elements.deadline) + place++ * form.elements.weeks.value * WEEK_MS;
    const due = new Date(wallTime(offer.querySelector("[type=datetime-local]")) || inTurn);
    if (!Number.isNaN(due.getTime())) note.textContent = `· ${note.dataset.due}: ${written.format(due)}`;
  }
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
