// Changes the page without moving what the student is looking at. Not every browser does so itself.
function inView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight && bottom > top;
}

export function keepingPlace(change) {
  const focused = document.activeElement;
  const anchor = focused.matches("[data-field] *") && inView(focused)
    ? focused
    : [...document.querySelectorAll("#answers :is([data-field], .step h3, .figures summary)")].find(inView);
  const top = anchor?.getBoundingClientRect().top;
  change();
  const moved = anchor ? anchor.getBoundingClientRect().top - top : 0;
  if (Math.abs(moved) >= 0.5) scrollBy({ top: moved, behavior: "instant" });
}
