// The check form: a verdict as the figures are typed, and every question asked before the fitter walks away,
// since without a signal the server could only ask hours later.
"use strict";

(() => {
  const form = () => document.getElementById("check");
  const rules = () => JSON.parse(form().dataset.rules);
  const method = () => rules().methods[form().elements.method.value];
  const rows = () => [...form().querySelectorAll("[data-values]")];

  // A note is [kind, text]; the kind is a class in the page's template.
  function showNotes(holder, notes) {
    const parts = document.getElementById("check-parts").content;
    const shown = notes.map(([kind, text]) => {
      const part = parts.querySelector(`.${kind}`).cloneNode(true);
      (part.querySelector("[data-text]") ?? part).textContent = text;
      return part;
    });
    holder.replaceChildren(...shown);
  }

  function read(row) {
    const typed = [...row.querySelectorAll("input")].map((box) => box.value.trim()).filter(Boolean);
    const values = typed.map(judge.number);
    const wrong = typed.find((_text, index) => values[index] === 0 || Number.isNaN(values[index]));
    const usable = typed.length > 0 && !wrong && !values.includes(null);
    const judged = usable && method().target;
    return {
      isEmpty: typed.length === 0,
      fault: wrong && judge.whyNotANumber(rules().words, wrong),
      mean: usable && judge.fill(rules().words.mean, { value: judge.shown(method(), judge.mean(values)) }),
      verdict: judged && judge.verdict(method(), values),
      uneven: judged && judge.isUneven(method(), values, rules().widestSpread),
      query: judged && judge.slipQuery(method(), values),
    };
  }

  // While a box is being typed in, "4" may be on its way to "40": it gets neither a verdict nor a question.
  function rowNotes({ fault, mean, verdict, uneven, query }, { typing, isFinal }) {
    const question = form().elements.confirmed.checked ? null : query;
    if (fault || question) return typing ? [] : [["error", fault || question]];
    if (!verdict) return mean ? [["plain", mean]] : [];
    const advice = verdict !== "good" && isFinal ? ` ${method().target.advice[verdict]}` : "";
    const warnings = uneven && isFinal && !typing ? [["warn", rules().words.uneven]] : [];
    return [[`judged-${verdict}`, `${mean}.${advice}`], ...warnings];
  }

  function alignmentNotes(saving) {
    const { words, alignmentLimitDeg } = rules();
    const typed = ["offset_mm", "offset_over_mm"].map((name) => form().elements[name].value.trim());
    const [offset, over] = typed.map(judge.number);
    const wrong = typed.find((text) => text && Number.isNaN(judge.number(text)));
    if (wrong || (typed[0] && !typed[1])) {
      return saving ? [["error", wrong ? judge.whyNotANumber(words, wrong) : words.noDistance]] : [];
    }
    if (!typed[0] || offset === null || !over) return [];
    const angle = judge.alignmentDeg(offset, over);
    const [kind, text] = angle > alignmentLimitDeg ? ["warn", words.misaligned] : ["plain", words.aligned];
    return [[kind, judge.fill(text, { angle: `${judge.figure(angle, 2)}°` })]];
  }

  function photoNotes() {
    const { words, mostPhotos, largestPhotoBytes } = rules();
    const files = [...form().elements.photos.files];
    if (files.length > mostPhotos) return [["error", words.tooManyPhotos]];
    return files.flatMap((file) => {
      if (file.size > largestPhotoBytes) return [["error", judge.fill(words.tooLarge, file)]];
      // Some systems know no type for HEIC, so only a known other type is refused here.
      const isOther = file.type && !file.type.startsWith("image/") && !/\.hei[cf]$/i.test(file.name);
      return isOther ? [["error", judge.fill(words.notAPhoto, file)]] : [];
    });
  }

  function update({ typingIn = null, saving = false } = {}) {
    const readings = rows().map(read);
    const final = readings.findLast((reading) => !reading.isEmpty);
    rows().forEach((row, index) => {
      const notes = rowNotes(readings[index], { typing: row.contains(typingIn), isFinal: readings[index] === final });
      row.querySelector("[data-unit]").textContent = method().unit;
      showNotes(row.querySelector("[data-notes]"), notes);
    });
    if (!typingIn) document.getElementById("confirm").hidden = !readings.some((reading) => reading.query);
    showNotes(document.getElementById("alignment-notes"), alignmentNotes(saving));
    showNotes(document.getElementById("photo-notes"), photoNotes());
    const seen = ["offset_mm", "belt_condition", "groove_condition"].some((name) => form().elements[name].value);
    if (saving && !final && !seen) {
      showNotes(form().querySelector("[data-notes]"), [["error", rules().words.nothingEntered]]);
    }
  }

  function stopAtFault(event) {
    update({ saving: true });
    const fault = form().querySelector("[aria-live] .error");
    if (!fault) return;
    event.preventDefault();
    fault.closest("details")?.setAttribute("open", "");
    fault.scrollIntoView({ block: "center" });
  }

  function showProvisional() {
    const panel = document.getElementById("provisional");
    const final = rows().map(read).findLast((reading) => !reading.isEmpty);
    for (const card of panel.querySelectorAll("[data-verdict]")) {
      card.hidden = card.dataset.verdict !== final?.verdict;
      if (card.hidden) continue;
      card.querySelector("[data-mean]").textContent = `${final.mean}.`;
      card.querySelector("[data-advice]").textContent = method().target.advice[final.verdict];
    }
    const uneven = final?.uneven ? [["warn", rules().words.uneven]] : [];
    showNotes(panel.querySelector("[data-warnings]"), [...uneven, ...alignmentNotes(true)]);
    document.getElementById("already-waiting").hidden = true;
    panel.hidden = false;
  }

  // A keypad's Enter moves to the next belt, rather than saving half a set.
  function nextBox(event) {
    const boxes = [...(event.target.closest(".boxes")?.querySelectorAll("input") ?? [])];
    const next = boxes[boxes.indexOf(event.target) + 1];
    if (event.key !== "Enter" || !next) return;
    event.preventDefault();
    next.focus();
  }

  // The listeners are on the document because a refused form is replaced by the server's copy.
  document.addEventListener("input", ({ target }) => {
    // A confirmation holds only for the figures that it was given for.
    if (target.closest(".boxes") || target.name === "method") form().elements.confirmed.checked = false;
    update({ typingIn: target.closest(".boxes") });
  });
  // Not on leaving a box: a note that appears then would move the button from under the finger.
  document.addEventListener("focusin", ({ target }) => target.closest(".boxes") && target.value === "" && update());
  document.addEventListener("keydown", nextBox);
  document.addEventListener("submit", (event) => event.target === form() && stopAtFault(event), true);
  document.addEventListener("outbox:queued", ({ detail }) => {
    if (detail.restored) document.getElementById("already-waiting").hidden = false;
    else showProvisional();
  });
})();
