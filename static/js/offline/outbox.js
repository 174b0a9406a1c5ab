// The outbox: filled-in forms that wait in IndexedDB until the server has them.
// Pages and the service worker share this file. Each entry keeps its one-time key, so sending it
// again after a lost reply records nothing twice.
"use strict";

class Outbox {
  static PATIENCE_MS = 15000;
  // Photos on a weak signal: allow a further second for every 20 kB.
  static BYTES_PER_MS = 20;

  #sending = Promise.resolve();

  constructor(sessionUrl) {
    this.sessionUrl = sessionUrl;
  }

  async #transact(mode, act) {
    const database = await new Promise((resolve, reject) => {
      const opening = indexedDB.open(`beltwise ${this.sessionUrl}`, 1);
      opening.onupgradeneeded = () =>
        opening.result.createObjectStore("outbox", { keyPath: "id", autoIncrement: true });
      opening.onsuccess = () => resolve(opening.result);
      opening.onerror = () => reject(opening.error);
    });
    return new Promise((resolve, reject) => {
      const transaction = database.transaction("outbox", mode, { durability: "strict" });
      const request = act(transaction.objectStore("outbox"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    }).finally(() => database.close());
  }

  entries() {
    return this.#transact("readonly", (store) => store.getAll());
  }

  async put(entry) {
    entry.id = await this.#transact("readwrite", (store) => store.put(entry));
  }

  remove(entry) {
    return this.#transact("readwrite", (store) => store.delete(entry.id));
  }

  // Calls `listener` with `{ id, outcome, next, page }` whenever any tab, or the worker, tries an entry.
  listen(listener) {
    new BroadcastChannel(this.sessionUrl).onmessage = (event) => listener(event.data);
  }

  // Sends what waits, oldest first, one sender at a time. Resolves to false if the server was out of reach.
  flush() {
    const send = () => this.#sendWaiting();
    // Plain HTTP has no locks between tabs; there the one-time keys alone prevent doubles.
    const sendAlone = () => (navigator.locks ? navigator.locks.request(this.sessionUrl, send) : send());
    this.#sending = this.#sending.then(sendAlone, sendAlone);
    return this.#sending;
  }

  async #sendWaiting() {
    const entries = await this.entries();
    const waiting = entries.filter((entry) => !entry.refusal);
    const session = waiting.length ? await this.#session() : null;
    const channel = new BroadcastChannel(this.sessionUrl);
    let reachable = Boolean(session) || !waiting.length;
    for (const entry of waiting) {
      // A checklist's later steps wait behind a refused one, so that only that one has to be mended.
      const isHeld = entry.inOrder && entries.some((other) => other.refusal && Outbox.#precedes(other, entry));
      const result = reachable && !isHeld ? await this.#post(entry, session) : { outcome: "unreachable" };
      if (result.outcome === "sent") await this.remove(entry);
      if (result.outcome === "refused") await this.put(Object.assign(entry, { refusal: result.page }));
      if (!isHeld) reachable = result.outcome !== "unreachable";
      channel.postMessage({ id: entry.id, ...result });
    }
    channel.close();
    return reachable;
  }

  static #precedes(earlier, later) {
    return earlier.id < later.id && earlier.action === later.action && earlier.user === later.user;
  }

  // Who is logged in now, with a fresh CSRF token; null when the server cannot be reached.
  async #session() {
    try {
      const signal = AbortSignal.timeout(Outbox.PATIENCE_MS);
      const response = await fetch(this.sessionUrl, { cache: "no-store", signal });
      return response.ok ? await response.json() : null;
    } catch {
      return null;
    }
  }

  // The outcome is "sent", "refused", "login" or "unreachable". Work is sent only in its author's name.
  async #post(entry, session) {
    if (session.user !== entry.user) return { outcome: "login" };
    const body = new FormData();
    for (const [name, value] of entry.fields) body.append(name, value);
    body.set("csrf_token", session.csrf_token);
    const bytes = entry.fields.reduce((sum, [, value]) => sum + (value.size ?? 0), 0);
    try {
      const response = await fetch(entry.action, {
        method: "POST",
        body,
        // An age, unlike a time of day, is right even where the phone's clock is wrong.
        headers: { "Beltwise-Age-Ms": Date.now() - entry.filledInMs, "Beltwise-Reader": entry.reader },
        signal: AbortSignal.timeout(Math.round(Outbox.PATIENCE_MS + bytes / Outbox.BYTES_PER_MS)),
      });
      // Only our own receipt counts: a proxy's or a guest network's "200 OK" does not.
      const next = response.headers.get("Beltwise-Next");
      if (next) return { outcome: "sent", next };
      if (response.status === 401) return { outcome: "login" };
      const refused = response.status >= 400 && response.status < 500 && ![408, 429].includes(response.status);
      if (!refused) return { outcome: "unreachable" };
      return { outcome: "refused", page: (await response.text()) || String(response.status) };
    } catch {
      return { outcome: "unreachable" };
    }
  }
}
