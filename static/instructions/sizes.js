// A proxy may refuse a large upload before the site can explain, and the typed text would be lost.
const input = document.querySelector("input[type=file][data-largest]");

input.addEventListener("change", () => {
  const sizes = [...input.files].map((file) => file.size);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const fits = Math.max(0, ...sizes) <= input.dataset.largest && total <= input.dataset.total;
  input.setCustomValidity(fits ? "" : input.dataset.limits);
  input.reportValidity();
});
