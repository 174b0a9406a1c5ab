// Stored pages, in the Cache API. Pages and the service worker share this file.
"use strict";

class StoredPages {
  static STORED_AT = "Beltwise-Stored-At";
  static TITLE = "Beltwise-Title";
  static MOST_OPENED = 300;

  // Two plants may share one host under different paths, so every cache is named after its root.
  constructor(root) {
    this.opened = `${root} opened`;
    this.files = `${root} files`;
    this.areaPrefix = `${root} area `;
  }

  static mayStore(response) {
    const headers = response.headers;
    return (
      response.status === 200 &&
      !response.redirected &&
      headers.get("Content-Type")?.startsWith("text/html") &&
      !headers.get("Cache-Control")?.includes("no-store")
    );
  }

  static storedAt(response) {
    return Number(response?.headers.get(StoredPages.STORED_AT) ?? 0);
  }

  async put(cacheName, url, response) {
    const headers = new Headers(response.headers);
    // The body is stored unpacked.
    for (const name of ["Content-Encoding", "Content-Length", "Vary"]) headers.delete(name);
    headers.set(StoredPages.STORED_AT, Date.now());
    const html = await response.text();
    headers.set(StoredPages.TITLE, encodeURIComponent(html.match(/<title>([^<]*)/)?.[1] ?? ""));
    await (await caches.open(cacheName)).put(url, new Response(html, { headers }));
  }

  // Pages that were merely opened make room for newer ones; an area stays until it is removed.
  async putOpened(url, response) {
    await this.put(this.opened, url, response);
    const cache = await caches.open(this.opened);
    const oldest = (await cache.keys()).slice(0, -StoredPages.MOST_OPENED);
    await Promise.all(oldest.map((request) => cache.delete(request)));
  }

  async areaCaches() {
    return (await caches.keys()).filter((name) => name.startsWith(this.areaPrefix));
  }

  async pageCaches() {
    return [this.opened, ...(await this.areaCaches())];
  }

  async newest(url) {
    const names = await this.pageCaches();
    const copies = await Promise.all(names.map((cacheName) => caches.match(url, { cacheName })));
    return copies.filter(Boolean).sort((a, b) => StoredPages.storedAt(b) - StoredPages.storedAt(a))[0];
  }

  // The stored label pages, by title. Only for a page's use: a worker has no DOMParser.
  async machines() {
    const titles = new Map();
    for (const name of await this.pageCaches()) {
      const cache = await caches.open(name);
      for (const { url } of (await cache.keys()).filter((request) => /\/m\/\w+$/.test(request.url))) {
        const markup = decodeURIComponent((await cache.match(url)).headers.get(StoredPages.TITLE));
        const title = new DOMParser().parseFromString(markup, "text/html").body.textContent;
        titles.set(title.replace(/ · [^·]*$/, ""), url);
      }
    }
    return [...titles].map(([title, url]) => ({ title, url })).sort((a, b) => a.title.localeCompare(b.title));
  }

  async forget(url) {
    for (const name of await this.pageCaches()) await (await caches.open(name)).delete(url);
  }

  async clear() {
    await Promise.all([this.files, ...(await this.pageCaches())].map((name) => caches.delete(name)));
  }

  // A file's address changes with its content, so a stored one never goes stale.
  async file(url) {
    const cache = await caches.open(this.files);
    const stored = await cache.match(url, { ignoreVary: true });
    if (stored) return stored;
    const response = await fetch(url);
    if (response.status === 200) await cache.put(url, response.clone());
    return response;
  }
}
