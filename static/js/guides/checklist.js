// A checklist's entries are judged as they are typed, and with no signal each saved step opens the next.
// A note is [tone, text]. One with the tone "stop" keeps the step from being saved.
"use strict";

(() => {
  const rules = () => JSON.parse(document.querySelector("[data-rules]").dataset.rules);
  const typedIn = (holder) => [...holder.querySelectorAll("input")].map((box) => box.value.trim()).filter(Boolean);
  const numberIn = (form, name) => judge.number(form.elements[name].value.trim());
  const isChanged = (box) => box.value !== box.defaultValue || box.checked !== box.defaultChecked;
  const beltCount = () => Number(document.querySelector(".steps [name=belts]")?.value || rules().belts);

  function numberNotes(form) {
    const boxes = [...form.querySelectorAll("[inputmode=decimal], [inputmode=numeric]")];
    const wrong = boxes.find((box) => box.checkVisibility() && box.value.trim() && Number.isNaN(judge.number(box.value.trim())));
    return wrong ? [["stop", judge.whyNotANumber(rules().words, wrong.value.trim())]] : [];
  }

  function alignmentNotes(form) {
    if (!form.elements.offset_mm?.value.trim()) return [];
    const { words, alignmentLimitDeg } = rules();
    if (!form.elements.offset_over_mm.value.trim()) return [["stop", words.noDistance]];
    const [offset, over] = [numberIn(form, "offset_mm"), numberIn(form, "offset_over_mm")];
    if (offset === null || !(offset >= 0 && over > 0)) return [];
    const angle = judge.alignmentDeg(offset, over);
    const [tone, text] = angle > alignmentLimitDeg ? ["bad", words.misaligned] : ["good", words.aligned];
    return [[tone, judge.fill(text, { angle: `${judge.figure(angle, 2)}°` })]];
  }

  function moduleNotes(form) {
    const holder = form.querySelector("[data-modules]");
    const modules = holder?.checkVisibility() ? typedIn(holder) : [];
    if (!modules.length) return [];
    const whole = modules.filter((text) => text.length > 1).map(Number);
    const notes = Math.max(...whole) - Math.min(...whole) > rules().moduleLimit ? [["bad", rules().words.matchedSet]] : [];
    return modules.length === beltCount() ? notes : [...notes, ["stop", rules().words.everyModule]];
  }

  function spacingNotes(form) {
    if (!form.elements.marks_again_mm) return [];
    const [first, second] = [numberIn(form, "marks_before_mm"), numberIn(form, "marks_again_mm")];
    return first && second && Math.abs(first - second) > rules().sameSpacing + 1e-6 ? [["stop", rules().words.measureAgain]] : [];
  }

  function tensionNotes(form) {
    const measure = form.elements.method?.value ?? "marks";
    const holder = form.querySelector(`[data-measure=${measure}]`);
    if (!holder) return [];
    const { methods, words, widestSpread } = rules();
    const method = methods[measure];
    const values = typedIn(holder).map(judge.number);
    const wanted = form.elements.method ? beltCount() || values.length || 1 : 1;
    if (!values.length && form.elements.unmeasured?.checked) return [];
    if (values.length !== wanted && (values.length || method.target)) return [["stop", words.everyBelt]];
    if (!values.length || !values.every((value) => value > 0)) return [];
    const mean = judge.fill(words.mean, { value: judge.shown(method, judge.mean(values)) });
    if (!method.target || document.querySelector(".stale")) return [["neutral", mean]];
    const query = form.elements.confirmed && judge.slipQuery(method, values);
    if (query && !form.elements.confirmed.checked) return [["stop", query, "query"]];
    const verdict = judge.verdict(method, values);
    const advice = verdict === "good" ? "" : ` ${method.target.advice[verdict]}`;
    const uneven = judge.isUneven(method, values, widestSpread) ? [["warn", words.uneven]] : [];
    return [[verdict === "good" ? "good" : "bad", `${words[verdict]}. ${mean}.${advice}`], ...uneven];
  }

  // While a box is being typed in, "4" may be on its way to "40": nothing is called wrong until the step is saved.
  function showNotes(form, { saving }) {
    const holder = form.querySelector("[data-notes]");
    if (!holder) return [];
    const checks = [numberNotes, alignmentNotes, moduleNotes, spacingNotes, tensionNotes];
    const notes = checks.flatMap((check) => check(form)).filter(([tone]) => saving || tone !== "stop");
    const parts = document.getElementById("note-parts").content;
    holder.replaceChildren(...notes.map(([tone, text]) => {
      const part = parts.querySelector(tone === "stop" ? ".bad" : `.${tone}`).cloneNode(true);
      part.lastElementChild.textContent = text;
      return part;
    }));
    if (notes.some((note) => note[2] === "query")) form.querySelector("[data-confirm]").hidden = false;
    return notes.map(([tone]) => tone);
  }

  // Every belt needs its box for a module and a reading, also when there are more than the drive's record has.
  function addBoxes(count) {
    for (const row of document.querySelectorAll("[data-modules] .boxes, .boxes[data-measure]")) {
      while (row.children.length < Math.min(count, rules().mostBelts)) {
        const field = row.appendChild(row.firstElementChild.cloneNode(true));
        const [box, label, number] = [field.querySelector("input"), field.querySelector("label"), row.children.length];
        field.querySelector("[id$=-notes]")?.remove();
        for (const name of ["value", "aria-invalid", "aria-describedby"]) box.removeAttribute(name);
        Object.assign(box, { id: box.id.replace(/1$/, number), name: box.name.replace(/1$/, number), value: "" });
        label.htmlFor = box.id;
        label.firstChild.textContent = judge.fill(rules().words.belt, { number });
      }
    }
  }

  // Marks of another length stretch in proportion, so the phone can work those out. All else waits for the server.
  function outdateAfter(step, form) {
    const changed = [...form.querySelectorAll("[data-feeds]")].filter(isChanged);
    const onlySpacing = changed.length === 1 && changed[0].name === "marks_mm" && !step.matches(".stale");
    const slack = onlySpacing && numberIn(form, "marks_mm");
    for (let later = step.nextElementSibling; later; later = later.nextElementSibling) {
      const line = later.querySelector("[data-stretch]");
      if (changed.length) later.classList.add("stale");
      if (!line || !form.elements.marks_mm) continue;
      later.classList.toggle("rescaled", slack > 0);
      line.hidden = !(slack > 0);
      if (slack > 0) line.textContent = stretchInWords(slack, JSON.parse(line.dataset.stretch));
    }
  }

  function stretchInWords(slack, ratios) {
    const { methods: { marks: method }, words } = rules();
    const [low, high] = ratios.map((ratio) => slack * ratio);
    const marks = high ? judge.fill(words.range, { low: judge.figure(low, method.decimals), high: judge.shown(method, high) }) : judge.shown(method, low);
    return judge.fill(words.stretch, { slack: judge.shown(method, slack), marks });
  }

  function moveOn(step, { keepOpen, restored }) {
    const wasDue = !step.classList.contains("done");
    step.classList.remove("due", "ahead");
    step.classList.add("done");
    step.querySelector("details").open = keepOpen || !step.nextElementSibling;
    const next = step.nextElementSibling;
    if (!wasDue || !next) return;
    next.classList.replace("ahead", "due");
    next.querySelector("details").open = true;
    if (keepOpen || restored) return;
    next.querySelector("summary").focus({ preventScroll: true });
    next.scrollIntoView();
  }

  // The listeners are on the document because a refused form comes back in a new copy of the page.
  document.addEventListener("input", ({ target }) => {
    const form = target.closest(".step form");
    if (!form) return;
    if (target.name === "belts") addBoxes(beltCount());
    if (form.elements.confirmed && target.closest("[data-measure]")) form.elements.confirmed.checked = false;
    showNotes(form, { saving: false });
  });

  document.addEventListener("submit", (event) => {
    if (event.target.closest(".step") && showNotes(event.target, { saving: true }).includes("stop")) event.preventDefault();
  }, true);

  // A keypad's Enter moves to the next box, rather than saving half a set.
  document.addEventListener("keydown", (event) => {
    const boxes = [...(event.target.closest(".boxes")?.querySelectorAll("input") ?? [])];
    const next = boxes[boxes.indexOf(event.target) + 1];
    if (event.key !== "Enter" || !next) return;
    event.preventDefault();
    next.focus();
  });

  document.addEventListener("guide:waiting", ({ target: form, detail }) => {
    const step = form.closest(".step");
    step.querySelector(".results")?.remove();
    if (form.elements.belts) addBoxes(beltCount());
    for (const box of form.querySelectorAll(".boxes input")) box.value = detail.fields.get(box.name) ?? "";
    outdateAfter(step, form);
    moveOn(step, { keepOpen: showNotes(form, { saving: false }).includes("bad"), restored: detail.restored });
  });
})();
