// The page for working offline: what waits in the outbox, the areas taken along, and the machines stored.
"use strict";

(() => {
  const LINKS_DEEP = 2;
  const UNSHOWN_FIELDS = ["csrf_token", "once", "seen"];
  const { outbox, pages } = offline;
  const areas = document.getElementById("areas");

  function entryItem(entry) {
    const item = document.getElementById("outbox-entry").content.firstElementChild.cloneNode(true);
    const part = (name) => item.querySelector(`[data-${name}]`);
    const state = entry.user !== offline.user ? "others" : entry.refusal ? "refused" : "waiting";
    part("label").textContent = entry.label;
    part("age").textContent = offline.age(entry.filledInMs);
    if (state === "refused") describeRefusal(entry, part);
    part("discard").addEventListener("click", async () => {
      if (confirm(part("discard").dataset.discard)) await outbox.remove(entry).then(offline.refresh).then(offline.send);
    });
    item.querySelectorAll(`[data-state]:not([data-state~=${state}])`).forEach((other) => other.remove());
    return item;
  }

  // Where the server answered with no form to mend, the typed values are listed, so that they can be copied.
  function describeRefusal(entry, part) {
    const page = new DOMParser().parseFromString(entry.refusal, "text/html");
    const canMend = Boolean(page.querySelector("form[data-offline]"));
    const causes = page.querySelectorAll(canMend ? "form [role=alert] li" : "main h1, main h1 ~ p");
    const typed = entry.fields.filter(([name, value]) => value && !UNSHOWN_FIELDS.includes(name));
    part("cause").textContent = [...causes].map((cause) => cause.textContent.trim()).join(" ");
    const lines = typed.map(([name, value]) => `${name}: ${value.name ?? value}`);
    part("typed").textContent = canMend ? "" : lines.join("\n");
    part("mend").href = `${entry.page}#mend-${entry.id}`;
    part("mend").hidden = !canMend;
    part("retry").addEventListener("click", () => outbox.put({ ...entry, refusal: null }).then(offline.send));
  }

  function showOutbox({ detail: { entries } }) {
    document.getElementById("outbox").replaceChildren(...entries.map(entryItem));
    document.getElementById("outbox-empty").hidden = entries.length > 0;
    document.getElementById("send-now").hidden = entries.every((entry) => entry.refusal);
  }

  const cacheOf = (row) => pages.areaPrefix + row.dataset.area;

  // The area's own address is stored last, as the mark that all of it arrived.
  async function showArea(row, { failed = false } = {}) {
    const storedAt = StoredPages.storedAt(await caches.match(row.dataset.area, { cacheName: cacheOf(row) }));
    const outcome = row.querySelector("[data-outcome]");
    outcome.hidden = !storedAt && !failed;
    outcome.className = failed ? "error" : "badge good";
    outcome.textContent = failed ? areas.dataset.failed : areas.dataset.stored.replace("{age}", offline.age(storedAt));
    row.querySelector("[data-take] span").textContent = storedAt ? areas.dataset.refresh : areas.dataset.take;
    row.querySelector("[data-remove]").hidden = !storedAt;
  }

  async function storeArea(row, progress) {
    const addresses = await (await fetch(row.dataset.area, { redirect: "error" })).json();
    const keeper = new Keeper(pages, { areaCache: cacheOf(row) });
    Object.assign(progress, { max: addresses.length + 1, value: 0 });
    for (const address of addresses) {
      await keeper.keep(address, LINKS_DEEP);
      progress.value += 1;
    }
    await keeper.keepFiles(JSON.parse(areas.dataset.files));
    for (const address of [offline.settings.scanner, offline.settings.notStored]) await keeper.keep(address, 0);
    await pages.put(cacheOf(row), row.dataset.area, new Response(""));
    navigator.storage?.persist?.();
  }

  async function takeAlong(row) {
    const [button, progress] = [row.querySelector("[data-take]"), row.querySelector("progress")];
    button.disabled = true;
    progress.hidden = false;
    const failed = await storeArea(row, progress).then(() => false, () => true);
    button.disabled = false;
    progress.hidden = true;
    await Promise.all([showMachines(), showArea(row, { failed })]);
  }

  async function remove(row) {
    await caches.delete(cacheOf(row));
    await Promise.all([showMachines(), showArea(row)]);
  }

  async function showMachines() {
    const fold = document.getElementById("stored");
    const links = (await pages.machines()).map(({ url, title }) =>
      Object.assign(document.createElement("a"), { href: url, textContent: title, className: "back" }),
    );
    fold.querySelector("div").replaceChildren(...links);
    fold.hidden = links.length === 0;
  }

  document.addEventListener("outbox:changed", showOutbox);
  document.getElementById("send-now").addEventListener("click", offline.send);
  document.getElementById("not-stored").hidden = location.pathname === offline.settings.notStored;
  if (!pages) return;
  areas.hidden = false;
  for (const row of areas.querySelectorAll("[data-area]")) {
    row.querySelector("[data-take]").addEventListener("click", () => takeAlong(row));
    row.querySelector("[data-remove]").addEventListener("click", () => remove(row));
    showArea(row);
  }
  showMachines();
})();
