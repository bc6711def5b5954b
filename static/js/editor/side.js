// The side panel: a field is saved as soon as it is left, and what is typed meanwhile survives the answer.

import { editor } from "./canvas.js";
import { send, sideForm } from "./state.js";

const side = document.getElementById("side");
const valueOf = (field) => (["checkbox", "radio"].includes(field.type) ? field.checked : field.value);
const fieldsOf = (form) => [...(form?.elements ?? [])].filter((field) => field.id && field.type !== "hidden");
const snapshot = (form) => new Map(fieldsOf(form).map((field) => [field.id, valueOf(field)]));
let known = snapshot(sideForm());
let carried = null;
let swapping = false;

function unsent(form) {
  return fieldsOf(form).filter((field) => known.get(field.id) !== valueOf(field));
}

function formAsSent() {
  known = snapshot(sideForm());
  return sideForm();
}

export function saveChanges() {
  const form = sideForm();
  if (swapping || !form || !unsent(form).length) return;
  // A tool's form has nothing to save, but its other questions may depend on the answer.
  if (form.dataset.saves) send(form.dataset.saves, {}, formAsSent);
}

side.addEventListener("change", ({ target }) => target.form === sideForm() && saveChanges());
side.addEventListener("focusout", ({ target }) => target.form === sideForm() && saveChanges());

editor.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.dataset.route) return;
  event.preventDefault();
  const button = event.submitter?.name ? { [event.submitter.name]: event.submitter.value } : {};
  send(form.dataset.route, button, form === sideForm() ? formAsSent : () => form);
});

side.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target !== side) return;
  const form = sideForm();
  const open = [...side.querySelectorAll("details[open][id]")].map((details) => details.id);
  carried = { subject: form?.dataset.subject, typed: unsent(form), open };
  swapping = true;
  queueMicrotask(() => (swapping = false));
});

side.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target !== side || !carried) return;
  known = snapshot(sideForm());
  for (const id of carried.open) document.getElementById(id)?.setAttribute("open", "");
  if (sideForm()?.dataset.subject !== carried.subject) return;
  for (const old of carried.typed) {
    const field = document.getElementById(old.id);
    if (field) Object.assign(field, { value: old.value, checked: old.checked });
  }
});
