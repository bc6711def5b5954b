// The layer editor: Enter in the search takes the first material, and a draft is not left behind unasked.

const editor = () => document.getElementById("layer-editor");

document.addEventListener("keydown", (event) => {
  if (event.target.id !== "material-search" || !["Enter", "ArrowDown"].includes(event.key)) return;
  event.preventDefault();
  const first = document.querySelector("#found button");
  if (event.key === "Enter") first?.click();
  else first?.focus();
});

document.addEventListener("input", ({ target }) => {
  if (target.id !== "material-search" && editor().contains(target)) editor().dataset.unsaved = "";
});

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-leave]")) delete editor().dataset.unsaved;
});

document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.getResponseHeader("HX-Redirect")) delete editor().dataset.unsaved;
});

addEventListener("beforeunload", (event) => {
  if ("unsaved" in editor().dataset) event.preventDefault();
});
