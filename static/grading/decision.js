// The decision's form: earlier comments, and keeping what is typed until it is sent.
const form = document.querySelector("#check");
const { comment, conclusions, defence, grade } = form.elements;
let unsent = "unsent" in form.dataset;

form.addEventListener("input", () => (unsent = true));
addEventListener("beforeunload", (event) => unsent && event.preventDefault());

// An override reloads the page, so it carries the unsent decision there and back.
document.addEventListener("formdata", (event) => {
  if (!unsent || !event.target.matches("[data-override]")) return;
  const overruled = grade.value !== form.querySelector("#suggested").textContent;
  for (const field of [comment, conclusions, defence, ...(overruled ? [grade] : [])]) {
    event.formData.set(field.name, field.value);
  }
  unsent = false;
});
form.addEventListener("formdata", () => (unsent = false));

form.elements.return?.addEventListener("click", (event) => {
  if (comment.value.trim()) return;
  event.preventDefault();
  comment.placeholder = form.dataset.askForComment;
  comment.focus();
});

form.querySelector(".saved-comments")?.addEventListener("click", async ({ target }) => {
  if ("reuse" in target.dataset && !comment.value.split("\n").includes(target.textContent)) {
    comment.value = [comment.value.trimEnd(), target.textContent].filter(Boolean).join("\n");
    unsent = true;
  }
  if (target.dataset.forget) {
    const headers = { "X-CSRFToken": form.elements.csrfmiddlewaretoken.value };
    const response = await fetch(target.dataset.forget, { method: "POST", headers }).catch(() => {});
    if ([204, 404].includes(response?.status)) target.closest("li").remove();
    else alert(target.closest("ol").dataset.failure);
  }
});
