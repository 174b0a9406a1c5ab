for (const [id, act] of [["print-now", () => print()], ["go-back", () => history.back()]]) {
  const button = document.getElementById(id);
  button.hidden = id === "go-back" && history.length < 2;
  button.addEventListener("click", act);
}
