// Forms marked `data-offline="label"` go through the outbox: stored first, then sent.
// A form that has to wait gets the attribute `data-waiting` and a cancelable "outbox:queued" event.
// Unless that is cancelled, the form gives way to a notice, and to the server's answer when it comes.
"use strict";

(() => {
  const SHOW_WAITING_AFTER_MS = 2500;
  const { outbox, settings, goTo } = offline;
  // What was submitted from this page, by entry id.
  const submissions = new Map();
  let mending = null;

  const actionOf = (form) => new URL(form.getAttribute("action") ?? "", location.href).href.split("#")[0];
  const formFor = (entry, page = document) =>
    [...page.querySelectorAll("form[data-offline]")].find(
      (form) => actionOf(form) === entry.action && form.dataset.offline === entry.label,
    );

  // Every visit to a stored page would otherwise carry the same key.
  function renewKey(form) {
    const key = form.querySelector("[name=once]");
    if (key) key.value = crypto.getRandomValues(new Uint32Array(4)).join("-");
  }

  // A file is copied, since the camera's temporary one may be gone by the time there is a signal.
  function fieldsOf(data) {
    const filled = [...data].filter(([, value]) => !(value instanceof File) || value.name);
    const copy = async (file) => new File([await file.arrayBuffer()], file.name, { type: file.type });
    return Promise.all(filled.map(async ([name, value]) => [name, value instanceof File ? await copy(value) : value]));
  }

  function contentOf(entry) {
    const typed = entry.fields.filter(([name]) => !["once", "csrf_token"].includes(name));
    return JSON.stringify([entry.user, entry.action, typed.map(([name, value]) => [name, value.name ?? value])]);
  }

  async function store(form, submitter) {
    const mended = mending && formFor(mending) === form ? mending : null;
    const entry = {
      action: actionOf(form),
      label: form.dataset.offline,
      page: location.href.split("#")[0],
      inOrder: "inOrder" in form.dataset,
      outdates: form.dataset.outdates,
      user: offline.user,
      reader: mended?.reader ?? settings.reader,
      filledInMs: mended?.filledInMs ?? Date.now(),
      fields: await fieldsOf(new FormData(form, submitter)),
      ...(mended && { id: mended.id }),
    };
    const last = (await outbox.entries()).at(-1);
    if (last && !last.refusal && contentOf(last) === contentOf(entry)) return last;
    await outbox.put(entry);
    return entry;
  }

  async function submit(form, submitter) {
    let entry;
    try {
      entry = await store(form, submitter);
    } catch {
      // This browser has no storage to give, so the form is posted the plain way.
      form.ariaBusy = null;
      delete form.dataset.offline;
      return form.requestSubmit(submitter);
    }
    const submission = { entry, form, wantsAnswer: true };
    submission.timer = setTimeout(() => showWaiting(submission), SHOW_WAITING_AFTER_MS);
    submissions.set(entry.id, submission);
    offline.send();
  }

  function announceWaiting(form, entry, restored) {
    const fields = new FormData();
    for (const [name, value] of entry.fields) fields.append(name, value);
    form.dataset.waiting = "";
    const options = { bubbles: true, cancelable: true, detail: { fields, restored } };
    return form.dispatchEvent(new CustomEvent("outbox:queued", options));
  }

  function showWaiting(submission) {
    if (submission.shownWaiting) return;
    const { form, entry } = submission;
    submission.shownWaiting = true;
    submission.wantsAnswer = announceWaiting(form, entry, false);
    form.ariaBusy = null;
    renewKey(form);
    navigator.storage?.persist?.();
    offline.refresh();
    if (!submission.wantsAnswer) return;
    const notice = offline.panel.querySelector("template").content.firstElementChild.cloneNode(true);
    form.hidden = true;
    form.before(notice);
    notice.focus();
    scrollTo(0, 0);
  }

  // Shows the server's page, which holds what was typed and what is wrong with it, and puts the files back.
  function showRefusal(entry, html) {
    const page = new DOMParser().parseFromString(html, "text/html");
    const form = formFor(entry, page);
    if (!form) return false;
    const content = [...page.querySelector("main").children].filter((part) => part.id !== offline.panel.id);
    document.querySelector("main").replaceChildren(offline.panel, ...content);
    for (const input of form.querySelectorAll("[type=file]:not([aria-invalid=true])")) {
      const files = new DataTransfer();
      for (const [name, value] of entry.fields) if (name === input.name) files.items.add(value);
      input.files = files.files;
    }
    form.querySelectorAll("details:has([aria-invalid=true])").forEach((fold) => (fold.open = true));
    document.dispatchEvent(new CustomEvent("outbox:refused"));
    form.querySelector("[aria-invalid=true]")?.focus({ preventScroll: true });
    form.querySelector("[role=alert]")?.scrollIntoView({ block: "center" });
    return true;
  }

  async function settle({ id, outcome, next, page }) {
    const submission = submissions.get(id);
    if (!submission) return;
    const { entry, form, wantsAnswer, shownWaiting } = submission;
    clearTimeout(submission.timer);
    if (outcome === "unreachable" || outcome === "login") return showWaiting(submission);
    submissions.delete(id);
    if (!wantsAnswer) return;
    if (outcome === "sent") return goTo(next);
    if (!showRefusal(entry, page)) return goTo(settings.notStored);
    // Work that has waited keeps its place in the outbox, and its time, until it is mended.
    if (shownWaiting || mending?.id === id) mending = entry;
    else await outbox.remove(entry);
    form.ariaBusy = null;
    offline.refresh();
  }

  async function restore() {
    const own = (await outbox.entries()).filter((entry) => entry.user === offline.user);
    const toMend = own.find((entry) => entry.refusal && location.hash === `#mend-${entry.id}`);
    if (toMend && showRefusal(toMend, toMend.refusal)) mending = toMend;
    for (const entry of own.filter((entry) => !entry.refusal)) {
      const form = formFor(entry);
      if (form) announceWaiting(form, entry, true);
    }
  }

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || !form.matches("[data-offline]")) return;
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    submit(form, event.submitter);
  });
  addEventListener("pageshow", () => {
    for (const form of document.querySelectorAll("form[aria-busy]")) form.ariaBusy = null;
  });
  outbox.listen(settle);
  if (offline.storedAt) document.querySelectorAll("form").forEach(renewKey);
  document.addEventListener("DOMContentLoaded", restore);
})();
