// Keeps the suggested grade in step with the scores; the sum is that of submissions.grade_parts.
// The grade follows the suggestion for as long as the two are equal.
const form = document.querySelector("#check");
const shown = form.querySelector("#suggested");
const { conclusions, defence, grade } = form.elements;
const shares = form.dataset.shares.split(" ").map(Number);

function suggestion() {
  const scores = [Number(form.dataset.answers), conclusions.valueAsNumber, defence.valueAsNumber];
  let earned = 0;
  let total = 0;
  scores.forEach((score, index) => {
    if (!(score >= 0 && score <= 100)) return;
    earned += score * shares[index];
    total += shares[index];
  });
  return String(Math.floor((earned / total) * (1 - Number(form.dataset.penalty)) + 0.5 + 1e-9));
}

function update() {
  const follows = grade.value === shown.textContent;
  shown.textContent = suggestion();
  if (follows) grade.value = shown.textContent;
}

conclusions.addEventListener("input", update);
defence.addEventListener("input", update);
shown.addEventListener("click", () => {
  grade.value = shown.textContent;
  grade.dispatchEvent(new Event("input", { bubbles: true }));
});
// A page that comes back after a refusal or an override holds scores that are not saved yet.
if (form.dataset.follows === "yes") update();
else shown.textContent = suggestion();
