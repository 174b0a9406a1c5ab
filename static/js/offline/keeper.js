// Fetches pages ahead of need, with their styles and scripts, following links marked `data-keep`.
// The mark's value, if any, is how many milliseconds ago the linked page's subject last changed.
"use strict";

class Keeper {
  #seen = new Set();

  // Pages go into an area's cache, or else among those opened.
  constructor(pages, { areaCache = null } = {}) {
    Object.assign(this, { pages, areaCache });
  }

  #isNew(url) {
    return !this.#seen.has(url) && this.#seen.add(url);
  }

  // A copy that was stored after `staleUntil` will do.
  async keep(address, linksDeep, staleUntil = Infinity) {
    const url = new URL(address, location.href).href.split("#")[0];
    if (!this.#isNew(url)) return;
    const stored = await this.pages.newest(url);
    const isFresh = stored && StoredPages.storedAt(stored) > staleUntil;
    if (isFresh && linksDeep === 0) return;
    const response = isFresh ? stored : await fetch(url);
    if (response.status >= 500) throw new Error(`${url} answered ${response.status}`);
    if (!StoredPages.mayStore(response)) return;
    const page = new DOMParser().parseFromString(await response.clone().text(), "text/html");
    await this.keepFilesOf(page);
    if (!isFresh) await (this.areaCache ? this.pages.put(this.areaCache, url, response) : this.pages.putOpened(url, response));
    const madeAt = isFresh ? StoredPages.storedAt(stored) : Date.now();
    if (linksDeep > 0) await this.follow(page.querySelectorAll("a[data-keep]"), linksDeep - 1, staleUntil, madeAt);
  }

  // `madeAt` is when the page that holds the links was fetched.
  async follow(links, linksDeep, staleUntil, madeAt) {
    for (const link of links) {
      const changedAt = madeAt - (link.dataset.keep || Infinity);
      await this.keep(link.getAttribute("href"), linksDeep, Math.max(staleUntil, changedAt));
    }
  }

  keepFilesOf(page) {
    const files = page.querySelectorAll("script[src], link[rel=stylesheet], link[rel=icon]");
    return this.keepFiles([...files].map((file) => file.getAttribute("src") ?? file.getAttribute("href")));
  }

  async keepFiles(urls) {
    await Promise.all(urls.filter((url) => this.#isNew(url)).map((url) => this.pages.file(url)));
  }
}
