// A form marked `data-guarded` says when it holds something unsaved, and is not left behind unasked.

document.addEventListener("input", ({ target }) => target.closest("form[data-guarded]")?.setAttribute("data-unsaved", ""));

// An htmx form is replaced by its answer; any other leaves the page with what was typed.
document.addEventListener("submit", (event) => event.defaultPrevented || event.target.removeAttribute("data-unsaved"));

addEventListener("beforeunload", (event) => {
  if (document.querySelector("form[data-guarded][data-unsaved]:not(.htmx-request)")) event.preventDefault();
});
