// Label addresses, and scanners that type them: on any page, a scan typed outside a field opens its label.
"use strict";

const labelAddress = (() => {
  const CODE = "[0-9A-HJKMNP-TV-Z]{8}";
  const SLOWEST_KEY_MS = 100;
  const root = document.getElementById("offline-status").dataset.root;
  let typed = "";
  let lastKeyMs = 0;

  // This plant's page for a scanned address from any host; with `bare`, also for a code alone. Otherwise null.
  function addressOf(text, { bare = false } = {}) {
    const [last, kind] = text.trim().split(/[?#]/)[0].replace(/\/+$/, "").split("/").reverse();
    const code = last.toUpperCase().replace(/[ -]/g, "").replace(/O/g, "0").replace(/[IL]/g, "1");
    const folder = kind?.toLowerCase() ?? (bare ? "m" : "");
    return new RegExp(`^${CODE}$`).test(code) && ["m", "s"].includes(folder) ? `${root}${folder}/${code}` : null;
  }

  document.addEventListener("keydown", (event) => {
    if (event.target.closest("input, textarea, select")) return;
    if (event.timeStamp - lastKeyMs > SLOWEST_KEY_MS) typed = "";
    lastKeyMs = event.timeStamp;
    const address = event.key === "Enter" && addressOf(typed, { bare: true });
    if (event.key.length === 1) typed += event.key;
    if (!address) return;
    event.preventDefault();
    location.assign(address);
  });

  return addressOf;
})();
