"use strict";

// Shows a picture's cuts up to an iteration. The last position shows them all.
function stepThrough(figure) {
  const controls = figure.querySelector(".controls");
  const slider = controls.querySelector("input");
  const groups = [...figure.querySelectorAll("[data-step]")];
  const steps = [...new Set(groups.map(group => Number(group.dataset.step)))].sort((a, b) => a - b);
  function show() {
    const step = steps[slider.value];
    for (const group of groups) {
      const own = Number(group.dataset.step);
      group.style.display = own > step ? "none" : "";
      group.style.opacity = own < step ? 0.3 : "";
      group.querySelector(".removed").style.display = own === step ? "inline" : "";
    }
    controls.querySelector("output").textContent = step === undefined ? "all cuts" : `${figure.dataset.unit} ${step}`;
  }
  slider.max = slider.value = steps.length;
  slider.addEventListener("input", show);
  for (const button of controls.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      slider.value = Number(slider.value) + Number(button.value);
      show();
    });
  }
  controls.hidden = false;
  show();
}

// A table that holds one page of its rows at a time, so that it stays quick however many there are.
function browse(section) {
  const PAGE = 100;
  const SIGNS = { proved: "✓ ", refuted: "✗ ", "within-tolerance": "≈ ", assumed: "? ", unknown: "? " };
  const GAP = 6;
  const all = JSON.parse(section.querySelector("script").textContent);
  const words = all.map(row => row.slice(1, GAP + 2).join(" ").toLowerCase());
  const filter = section.querySelector("input");
  const verdict = section.querySelector("select");
  const headers = [...section.querySelectorAll("th")];
  const collator = new Intl.Collator("en", { numeric: true });
  let rows = all;
  let page = 0;
  let column = 0;
  let sign = 1;

  function draw() {
    const lines = rows.slice(page * PAGE, (page + 1) * PAGE).map(row => {
      const line = document.createElement("tr");
      row.slice(0, headers.length).forEach((value, k) => {
        const cell = line.insertCell();
        const isVerdict = k >= 3 && k < GAP;
        cell.textContent = (isVerdict ? SIGNS[value] ?? "" : "") + value;
        cell.className = isVerdict ? `short ${value}` : k === 0 || k === GAP ? "short" : "";
      });
      return line;
    });
    section.querySelector("tbody").replaceChildren(...lines);
    section.querySelector("caption").textContent = rows.length === 0
      ? "No cut matches."
      : `${page * PAGE + 1} to ${page * PAGE + lines.length} of ${rows.length}`;
  }

  function select() {
    const wanted = filter.value.toLowerCase();
    const [index, answer] = verdict.value.split(":");
    const key = column === GAP ? GAP + 2 : column;
    const order = column === 0 || column === GAP ? (a, b) => a - b : collator.compare;
    rows = all.filter((row, k) => words[k].includes(wanted) && (!answer || row[index] === answer));
    rows.sort((a, b) => sign * order(a[key], b[key]));
    page = 0;
    draw();
  }

  filter.addEventListener("input", select);
  verdict.addEventListener("change", select);
  headers.forEach((header, k) => header.querySelector("button").addEventListener("click", () => {
    sign = column === k ? -sign : 1;
    column = k;
    headers.forEach(other => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    select();
  }));
  for (const button of section.querySelectorAll(".controls button")) {
    button.addEventListener("click", () => {
      page = Math.max(0, Math.min(Math.ceil(rows.length / PAGE) - 1, page + Number(button.value)));
      draw();
    });
  }
  section.querySelector(".controls").hidden = false;
  draw();
}

document.querySelectorAll("figure[data-unit]").forEach(stepThrough);
document.querySelectorAll(".cuts").forEach(browse);
