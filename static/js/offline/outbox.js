// The outbox: filled-in forms that wait in IndexedDB until the server has them.
// Pages and the service worker share this file. Each entry keeps its one-time key, so sending it
// again after a lost reply records nothing twice.
"use strict";

class Outbox {
  static PATIENCE_MS = 8000;
  // Photos on a weak signal: allow a further second for every 20 kB.
  static BYTES_PER_MS = 20;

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

  // Who is logged in now, with a fresh CSRF token; null when the server cannot be reached.
  async session() {
    try {
      const signal = AbortSignal.timeout(Outbox.PATIENCE_MS / 2);
      const response = await fetch(this.sessionUrl, { cache: "no-store", signal });
      return response.ok ? await response.json() : null;
    } catch {
      return null;
    }
  }

  // Posts one entry. The outcome is "sent", "refused", "login" or "unreachable".
  async post(entry, session, { late }) {
    if (!session) return { outcome: "unreachable" };
    if (session.user !== entry.user) return { outcome: "login" };
    const body = new FormData();
    for (const [name, value] of entry.fields) body.append(name, value);
    body.set("csrf_token", session.csrf_token);
    body.set("filled_in_ms", entry.filledInMs);
    body.set("sent_ms", Date.now());
    const bytes = entry.fields.reduce((sum, [, value]) => sum + (value.size ?? 0), 0);
    try {
      const response = await fetch(entry.action, {
        method: "POST",
        body,
        headers: { "Beltwise-Outbox": late ? "late" : "now" },
        signal: AbortSignal.timeout(Math.round(Outbox.PATIENCE_MS + bytes / Outbox.BYTES_PER_MS)),
      });
      // Only our own receipt counts: a proxy's or a guest network's "200 OK" does not.
      const next = response.headers.get("Beltwise-Next");
      if (next) return { outcome: "sent", next };
      if (response.status === 401) return { outcome: "login" };
      const mayPass = [408, 429].includes(response.status) || response.status >= 500;
      if (mayPass || response.redirected) return { outcome: "unreachable" };
      return { outcome: "refused", page: await response.text() };
    } catch {
      return { outcome: "unreachable" };
    }
  }

  // Runs `work` while no other tab or worker is sending. Plain HTTP has no locks, only the keys.
  alone(work) {
    return navigator.locks ? navigator.locks.request(this.sessionUrl, work) : work();
  }

  // Sends what waits, oldest first. Resolves to the entries sent, and to what stopped the rest.
  async flush() {
    const report = { sent: [], stoppedBy: null };
    const waiting = (await this.entries()).filter((entry) => !entry.refusal);
    const session = waiting.length ? await this.session() : null;
    for (const entry of waiting) {
      const { outcome, next, page } = await this.post(entry, session, { late: true });
      if (outcome === "sent") {
        await this.remove(entry);
        report.sent.push({ id: entry.id, next });
      } else if (outcome === "refused") {
        await this.put({ ...entry, refusal: page });
      } else {
        report.stoppedBy = outcome;
        // Another person's entry waits for them, without holding up this one's.
        if (outcome === "unreachable" || session.user === entry.user) break;
      }
    }
    return report;
  }
}
