// With no signal, shows each tick at once and opens the next cause.
"use strict";

document.addEventListener("guide:waiting", ({ target: form, detail }) => {
  const cause = form.closest("[data-outcome]");
  if (!cause) return;
  cause.dataset.outcome = detail.fields.get("outcome");
  if (cause.dataset.outcome !== "ruled-out") return;
  cause.querySelector("details").open = false;
  const next = document.querySelector("[data-outcome=unchecked] > details");
  if (!next) return;
  next.open = true;
  if (!detail.restored) next.querySelector("summary").focus();
});
