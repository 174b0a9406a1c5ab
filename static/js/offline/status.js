// Every page: starts the service worker, keeps the page for later, and says what is stored or waiting.
"use strict";

const offline = (() => {
  const RETRY_MS = 20_000;
  const REST_AFTER_MS = 4000;
  const LINKS_FRESH_MS = 5 * 60_000;
  const APP_PAGES_FRESH_MS = 12 * 3_600_000;
  const LOGGED_OUT = "logged out";
  const FLASH = "main > .notice.good[role=status]";

  const panel = document.getElementById("offline-status");
  const settings = panel.dataset;
  const outbox = new Outbox(settings.session);
  const pages = "serviceWorker" in navigator && "caches" in window ? new StoredPages(settings.root) : null;
  const storedAt = Number(document.documentElement.dataset.storedAt ?? 0);
  const user = settings.user ? Number(settings.user) : null;
  const ownerKey = `${settings.root} owner`;
  const needLogin = new Set();
  // After a write, the stored pages of its machine may show an earlier target.
  const writtenTo = document.querySelector(FLASH) && document.querySelector(`main a[href^="${settings.root}m/"]`)?.href;
  let sentFromHere = 0;

  function age(instantMs) {
    const minutes = Math.max(1, Math.round((Date.now() - instantMs) / 60_000));
    const words = new Intl.RelativeTimeFormat(document.documentElement.lang);
    if (minutes < 90) return words.format(-minutes, "minute");
    if (minutes < 36 * 60) return words.format(-Math.round(minutes / 60), "hour");
    return words.format(-Math.round(minutes / (24 * 60)), "day");
  }

  function show(name, value) {
    const line = panel.querySelector(`[data-when=${name}]`);
    const words = line.querySelector("[data-words]");
    line.hidden = !value;
    if (value) words.textContent = words.dataset.words.replace("{value}", value);
  }

  // Waiting work names the addresses that it will change. The page that holds its form knows better than they do.
  function outdatesThisPage({ outdates }) {
    if (!outdates || document.querySelector("[data-outdates]")) return false;
    return [location, ...links()].some(({ pathname }) => pathname.startsWith(outdates));
  }

  async function refresh() {
    show("stored", storedAt && age(storedAt));
    show("no-signal", !storedAt && !navigator.onLine);
    const entries = await outbox.entries();
    const own = entries.filter((entry) => user === null || entry.user === user);
    const waiting = own.filter((entry) => !entry.refusal);
    const loggedOut = waiting.some((entry) => needLogin.has(entry.id));
    show("outdated", own.some(outdatesThisPage));
    show("waiting", !loggedOut && waiting.length);
    show("login", loggedOut && waiting.length);
    show("refused", own.length - waiting.length);
    show("sent", !waiting.length && sentFromHere);
    panel.hidden = !panel.querySelector("[data-when]:not([hidden])");
    document.dispatchEvent(new CustomEvent("outbox:changed", { detail: { entries } }));
  }

  async function send() {
    if (await outbox.flush()) return;
    // Where the browser can, it goes on trying after the page is closed.
    const registration = await navigator.serviceWorker?.getRegistration();
    await registration?.sync?.register("outbox").catch(() => {});
  }

  // Stored pages are one person's. They go when that person logs out, or when another logs in.
  async function clearOthersPages() {
    const owner = localStorage.getItem(ownerKey);
    if (owner !== LOGGED_OUT && (user === null || owner === settings.user)) return;
    await pages.clear();
    localStorage.setItem(ownerKey, settings.user);
  }

  const links = () => [...document.querySelectorAll("a[data-keep]")];
  const follow = (some, linksDeep, freshForMs) =>
    new Keeper(pages).follow(some, linksDeep, Date.now() - freshForMs, performance.timeOrigin);

  // A phone's very first page stays light: beside itself it stores only its first link, which on a label is the check.
  async function keepThisPage() {
    const isFirstVisit = !navigator.serviceWorker.controller;
    await clearOthersPages();
    await navigator.serviceWorker.register(settings.worker);
    const keeper = new Keeper(pages);
    const staleUntil = Date.now() - APP_PAGES_FRESH_MS;
    // The worker stores all that it serves, and a page that answers a post has no address of its own.
    if (settings.method === "GET") await keeper.keep(location.href, 0, staleUntil);
    await keeper.keepFilesOf(document);
    await follow(links().slice(0, isFirstVisit ? 1 : Infinity), 0, LINKS_FRESH_MS);
    if (writtenTo) await keeper.keep(writtenTo, 1);
    await keeper.keep(settings.notStored, 0, staleUntil);
  }

  // The checklists and each symptom's causes follow only once the fitter has stayed on the page for a while.
  async function keepTheRest() {
    const keeper = new Keeper(pages);
    const staleUntil = Date.now() - APP_PAGES_FRESH_MS;
    const ofADrive = links().filter((link) => link.dataset.keep);
    await keeper.keep(settings.scanner, 0, staleUntil);
    await follow(ofADrive, 1, APP_PAGES_FRESH_MS);
    if (writtenTo) await keeper.keep(writtenTo, 2, staleUntil);
  }

  // Fetches even this same page afresh. A reload would keep the old scroll position, past the top of the next step.
  function goTo(address) {
    if (new URL(address, location.href).pathname !== location.pathname) return location.assign(address);
    history.replaceState(null, "", "?leaving");
    location.replace(address);
  }

  async function logOut(form) {
    const unsent = (await outbox.entries().catch(() => [])).filter((entry) => entry.user === user).length;
    if (unsent && !confirm(settings.unsentWarning.replace("{value}", unsent))) return;
    if (pages) {
      localStorage.setItem(ownerKey, LOGGED_OUT);
      await pages.clear();
    }
    form.submit();
  }

  document.addEventListener("submit", (event) => {
    if (event.target.getAttribute("action") !== settings.logout) return;
    event.preventDefault();
    logOut(event.target);
  });

  outbox.listen(({ id, outcome }) => {
    if (outcome === "login") needLogin.add(id);
    else needLogin.delete(id);
    if (outcome === "sent") sentFromHere += 1;
    refresh();
  });
  addEventListener("online", () => refresh().then(send));
  addEventListener("offline", refresh);
  document.addEventListener("visibilitychange", () => document.hidden || refresh().then(send));
  setInterval(() => refresh().then(send), RETRY_MS);

  if (storedAt) document.querySelectorAll(FLASH).forEach((message) => message.remove());
  document.querySelectorAll("[data-plain-http]").forEach((notice) => (notice.hidden = isSecureContext));
  document.addEventListener("DOMContentLoaded", () => refresh().then(send));
  addEventListener("load", async () => {
    // Losing the signal half-way only means that less is stored.
    const canStore = pages && !storedAt;
    if (canStore) await keepThisPage().catch(() => {});
    panel.dataset.settled = "page";
    if (!canStore || navigator.connection?.saveData) return;
    await new Promise((resolve) => setTimeout(resolve, REST_AFTER_MS));
    await keepTheRest().catch(() => {});
    panel.dataset.settled = "all";
  });

  return { panel, outbox, pages, settings, storedAt, user, age, refresh, send, goTo };
})();
