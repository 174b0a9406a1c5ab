// Conveniences for forms. Every form works without them.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !window.confirm(question)) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}, true);

// A fold that hides a field with an error is opened, so that the link to the field can reach it.
for (const field of document.querySelectorAll("[aria-invalid=true]")) {
  field.closest("details")?.setAttribute("open", "");
}

const zone = document.querySelector("select[data-suggest-zone]");
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zone && [...zone.options].some((option) => option.value === ownZone)) zone.value = ownZone;
