// Typing marks down a list: Enter moves on, and leaving with unsaved marks asks first.
const form = document.querySelector("#marks");

if (form) {
  let unsent = "unsent" in form.dataset;
  form.addEventListener("input", () => (unsent = true));
  form.addEventListener("submit", () => (unsent = false));
  addEventListener("beforeunload", (event) => unsent && event.preventDefault());

  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll("[data-marks] input, #save-marks")];
    stops.find((stop) => event.target.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING)?.focus();
  });
}
