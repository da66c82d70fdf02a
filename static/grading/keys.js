// A key presses the control whose data-key names it. Keys go by position, so any layout works.
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || !event.code) return;
  if (event.target.matches("input, textarea, select")) {
    if (event.code === "Escape") event.target.blur();
    return;
  }
  const control = document.querySelector(`[data-key~="${CSS.escape(event.code)}"]`);
  if (!control) return;
  event.preventDefault();
  if (control instanceof HTMLLabelElement) {
    control.control.focus();
    if (control.control.type === "number") control.control.select();
  } else {
    control.click();
  }
});
