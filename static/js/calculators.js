// A calculator's page: redrawing the form when its units or edition change, sharing it, and attaching it.

const question = document.getElementById("question");
const query = () => new URLSearchParams(new FormData(question)).toString();

question.addEventListener("change", ({ target }) => {
  if ("redraws" in target.dataset) location.replace(`${location.pathname}?${query()}`);
});

// Enter would press the first submit button, which is the PDF's.
question.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
});

// Once the figures are being retyped, the outcome lists what is wrong, and the marks from the first load go stale.
question.addEventListener("input", ({ target }) => {
  const field = target.closest(".field");
  field.classList.remove("invalid");
  field.querySelector(".errorlist")?.remove();
});

document.querySelector("[data-copy-address]").addEventListener("click", async ({ currentTarget: button }) => {
  const address = `${location.origin}${location.pathname}?${query()}`;
  // Browsers give the clipboard only to HTTPS and to this computer.
  if (!navigator.clipboard) return prompt(button.textContent, address);
  await navigator.clipboard.writeText(address);
  const words = button.textContent;
  button.textContent = button.dataset.done;
  setTimeout(() => (button.textContent = words), 1500);
});

document.querySelector("[data-attach]")?.addEventListener("submit", ({ target: form }) => {
  form.action = `${form.querySelector("select").value}?${query()}`;
});
