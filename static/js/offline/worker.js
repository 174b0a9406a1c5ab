// The service worker: answers from the network when it can and from stored pages when it cannot,
// and sends the outbox when the signal returns. `ADDRESSES` is written in by the server.
"use strict";

const PATIENCE_MS = 2500;
const SERVER_IS_AWAY = [502, 503, 504];
const pages = new StoredPages(ADDRESSES.root);
const outbox = new Outbox(ADDRESSES.session);

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, searchParams } = new URL(request.url);
  if (origin !== location.origin || request.method !== "GET") return;
  if (request.mode === "navigate") {
    event.respondWith(navigate(event));
  } else if (searchParams.has("v")) {
    event.respondWith(pages.file(request.url).catch(() => fetch(request)));
  }
});

self.addEventListener("sync", (event) => event.waitUntil(sendOutbox()));

async function navigate(event) {
  const { url } = event.request;
  const fresh = fetch(event.request).then((response) => {
    if (StoredPages.mayStore(response)) event.waitUntil(pages.putOpened(url, response.clone()));
    else if ([403, 404, 410].includes(response.status)) event.waitUntil(pages.forget(url));
    return response;
  });
  const settled = fresh.catch(() => null);
  event.waitUntil(settled);
  const stored = await pages.newest(url).catch(() => null);
  if (!stored) return (await settled) ?? (await notStored()) ?? fresh;
  const response = await patiently(settled);
  return response && !SERVER_IS_AWAY.includes(response.status) ? response : markedWithAge(stored);
}

// A slow page is worth waiting for, and a weak signal is not. A quick question to the server tells them apart.
async function patiently(answer) {
  const pause = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, "slow"));
  if ((await Promise.race([answer, pause])) !== "slow") return answer;
  const probe = fetch(ADDRESSES.session, { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MS) });
  return Promise.race([answer, probe.then(() => answer).catch(() => null)]);
}

async function notStored() {
  const page = await pages.newest(ADDRESSES.notStored);
  return page && markedWithAge(page);
}

async function markedWithAge(stored) {
  const html = (await stored.text()).replace("<html", `<html data-stored-at="${StoredPages.storedAt(stored)}"`);
  return new Response(html, { headers: stored.headers });
}

async function sendOutbox() {
  // A rejection asks the browser to try again later.
  if (!(await outbox.flush())) throw new Error("The server cannot be reached.");
}
