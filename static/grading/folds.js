// Opens the folds around the step that the address names, which older browsers do not do.
function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target?.closest("details:not([open])")) return;
  for (let fold; (fold = target.closest("details:not([open])")); ) fold.open = true;
  target.scrollIntoView();
}

addEventListener("hashchange", reveal);
reveal();
