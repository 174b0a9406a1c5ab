// What checklists and diagnoses share: a page of many small forms, which goes on working with no signal.
// A form marked `data-stay` stays in place while it waits, and fires "guide:waiting" for its page to move on.
"use strict";

(() => {
  let typedSinceQueued = false;
  let hasWaited = false;

  function fillIn(form, fields) {
    for (const control of form.querySelectorAll("input:not([type=hidden]), select, textarea")) {
      const values = fields.getAll(control.name);
      if (["checkbox", "radio"].includes(control.type)) control.checked = values.includes(control.value);
      else control.value = values[0] ?? "";
    }
  }

  // With no signal, the server could only point out an empty field once the fitter has left the machine.
  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (!form.matches("[data-offline]")) return;
    for (const radio of form.querySelectorAll("[data-required]")) radio.required = true;
    const empty = [...form.querySelectorAll(":invalid")].find((control) => control.name && control.checkVisibility());
    if (!empty) return;
    event.preventDefault();
    empty.reportValidity();
  }, true);

  document.addEventListener("input", () => (typedSinceQueued = true));

  document.addEventListener("outbox:queued", (event) => {
    const form = event.target;
    if (event.detail.restored) fillIn(form, event.detail.fields);
    (form.closest(".step") ?? form).classList.add("waiting");
    typedSinceQueued = false;
    if (form.matches("[data-stay]")) {
      event.preventDefault();
      hasWaited = true;
    }
    form.dispatchEvent(new CustomEvent("guide:waiting", { bubbles: true, detail: event.detail }));
  });

  // Once all is sent the server's page is better than ours, unless fetching it would lose something half typed.
  document.addEventListener("outbox:changed", ({ detail }) => {
    const actions = new Set([...document.querySelectorAll("form[data-offline]")].map((form) => form.action));
    if (!hasWaited || detail.entries.some((entry) => actions.has(entry.action))) return;
    hasWaited = false;
    const closing = document.querySelector("form[data-waiting]:not([data-stay])");
    const open = [...document.querySelectorAll(".step:has(> [open])")].at(-1);
    if (!typedSinceQueued && !closing) return offline.goTo(location.pathname + (open ? `#${open.id}` : ""));
    for (const each of document.querySelectorAll(".waiting")) each.classList.remove("waiting");
  });
})();
