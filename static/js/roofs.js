// The section is redrawn while a form is being typed in. That must not count as the form opening, which selects its text.
document.querySelector("#shapes")?.addEventListener("htmx:afterSettle", (event) => event.stopPropagation());
