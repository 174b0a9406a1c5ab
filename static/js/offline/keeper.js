// Fetches pages ahead of need, with their styles and scripts, following links marked `data-keep`.
"use strict";

class Keeper {
  #seen = new Set();

  // With an area's cache every page is fetched afresh. Without one, a recent copy will do.
  constructor(pages, { areaCache = null, freshForMs = 0 }) {
    Object.assign(this, { pages, areaCache, freshForMs });
  }

  #isNew(url) {
    return !this.#seen.has(url) && this.#seen.add(url);
  }

  async keep(address, linksDeep) {
    const url = new URL(address, location.href).href.split("#")[0];
    if (!this.#isNew(url)) return;
    const storedAt = StoredPages.storedAt(await this.pages.newest(url));
    if (Date.now() - storedAt < this.freshForMs) return;
    const response = await fetch(url);
    if (response.status >= 500) throw new Error(`${url} answered ${response.status}`);
    if (!StoredPages.mayStore(response)) return;
    const page = new DOMParser().parseFromString(await response.clone().text(), "text/html");
    await this.keepPartsOf(page, linksDeep);
    await (this.areaCache ? this.pages.put(this.areaCache, url, response) : this.pages.putOpened(url, response));
  }

  async keepPartsOf(page, linksDeep, mostLinks = Infinity) {
    const files = page.querySelectorAll("script[src], link[rel=stylesheet], link[rel=icon]");
    await this.keepFiles([...files].map((file) => file.getAttribute("src") ?? file.getAttribute("href")));
    if (linksDeep === 0) return;
    for (const link of [...page.querySelectorAll("a[data-keep]")].slice(0, mostLinks)) {
      await this.keep(link.getAttribute("href"), linksDeep - 1);
    }
  }

  async keepFiles(urls) {
    await Promise.all(urls.filter((url) => this.#isNew(url)).map((url) => this.pages.file(url)));
  }
}
