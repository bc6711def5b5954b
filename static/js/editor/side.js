// The side panel: a field is saved as soon as it is left, and what is typed meanwhile survives the answer.

import { send, sideForm } from "./state.js";

const side = document.getElementById("side");
const valueOf = (field) => (["checkbox", "radio"].includes(field.type) ? field.checked : field.value);
const fieldsOf = (form) => [...(form?.elements ?? [])].filter((field) => field.id && field.type !== "hidden");
const snapshot = (form) => new Map(fieldsOf(form).map((field) => [field.id, valueOf(field)]));
let known = snapshot(sideForm());
let carried = null;
let swapping = false;
let queued = false;

function unsent(form) {
  return fieldsOf(form).filter((field) => known.get(field.id) !== valueOf(field));
}

function formAsSent() {
  queued = false;
  known = snapshot(sideForm());
  return sideForm();
}

function saveChanges() {
  const form = sideForm();
  if (swapping || queued || form?.dataset.route !== "save" || !unsent(form).length) return;
  queued = true;
  send("save", {}, formAsSent);
}

side.addEventListener("change", ({ target }) => target.form === sideForm() && saveChanges());
side.addEventListener("focusout", ({ target }) => target.form === sideForm() && saveChanges());

side.addEventListener("submit", (event) => {
  const form = event.target;
  event.preventDefault();
  if (form.dataset.route) send(form.dataset.route, {}, form === sideForm() ? formAsSent : () => form);
});

side.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target !== side) return;
  const form = sideForm();
  const open = [...side.parentElement.querySelectorAll("details[open][id]")].map((details) => details.id);
  // A tool's settings are stored nowhere, so all of them must outlive an undo.
  const typed = form?.dataset.route === "save" ? unsent(form) : fieldsOf(form);
  carried = { subject: form?.dataset.subject, typed, open };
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
