// A long paste travels as a file, since the server takes far less in a form's ordinary fields.
{
  const box = document.querySelector("[name=raw-text]");
  box.form.addEventListener("formdata", ({ formData }) => {
    if (box.value.trim()) formData.set(box.name, new Blob([box.value]), "pasted.txt");
  });
}
