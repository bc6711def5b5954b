// What every page needs: CSRF for htmx, and a visible notice when a request fails.

import "./progress.js";
import "./clauses.js";
import "./understood.js";

const failure = document.getElementById("request-failure");
// An answer with one of these carries a form to show again: a conflict, or invalid input.
const SHOWN_STATUSES = [409, 422];
let failed = [];

// Read each time, since signing in again in another tab replaces it.
export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
}

// `status` is 0 when nothing answered; `body` is the error page, if any; `retry` sends the request again.
export function showFailure(status, body = "", retry = null, source = null) {
  const page = new DOMParser().parseFromString(body, "text/html");
  const explanation = page.getElementById("error-reason")?.textContent.trim();
  const reason = { 0: "offline", 401: "signed-out" }[status] ?? (explanation ? "explained" : "failed");
  for (const line of failure.querySelectorAll("[data-reason]")) line.hidden = line.dataset.reason !== reason;
  failure.querySelector("[data-reason=explained]").textContent = explanation ?? "";
  failed = [...failed.filter((request) => request.source !== source), { source, retry }];
  failure.querySelector("[data-retry]").hidden = !failed.some((request) => request.retry);
  failure.hidden = false;
}

function retryFailed() {
  failure.hidden = true;
  for (const { retry } of failed.splice(0)) retry?.();
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.verb === "get") return;
  detail.headers["X-CSRFToken"] = csrfToken();
  delete detail.parameters.csrfmiddlewaretoken;
});

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (SHOWN_STATUSES.includes(detail.xhr.status)) Object.assign(detail, { shouldSwap: true, isError: false });
});

for (const name of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(name, ({ detail: { xhr, target, requestConfig } }) => {
    const { verb, path, elt: source, formData } = requestConfig;
    const retry = () => htmx.ajax(verb, path, { source, target, values: formData });
    showFailure(xhr.status, xhr.responseText, retry, source);
  });
}

// A later success of the same control supersedes its failure; sending the old values again would undo it.
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (detail.xhr.status >= 400 || !failed.length) return;
  failed = failed.filter((request) => request.source !== detail.requestConfig.elt);
  failure.hidden ||= !failed.length;
});

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-retry]")) retryFailed();
  if (target.matches("input[readonly]")) target.select();
  const dismissed = target.closest("[data-dismiss]")?.closest("[data-dismissible]");
  if (dismissed) dismissed.hidden = true;
  if (dismissed === failure) failed = [];
  for (const menu of document.querySelectorAll("details.menu[open]")) menu.open = menu.contains(target);
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) {
    event.preventDefault();
    event.stopPropagation();
  }
  const token = event.target.elements.csrfmiddlewaretoken;
  if (token && csrfToken()) token.value = csrfToken();
}, true);
