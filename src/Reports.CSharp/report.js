"use strict";
const { origin, unit, axes, truth, steps, images } = JSON.parse(document.getElementById("steps").textContent);
const picture = document.getElementById("outline");
const slider = document.getElementById("frequency");

function add(name, attributes, text = "") {
  const element = document.createElementNS(picture.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return picture.appendChild(element);
}

// One scale for both axes, wide enough for every step.
const frame = { left: 70, top: 10, width: 478, height: 380 };
const low = [Infinity, Infinity], high = [-Infinity, -Infinity];
for (const outline of [...truth, ...steps.flatMap(step => step.outlines)]) {
  outline.forEach((value, index) => {
    low[index % 2] = Math.min(low[index % 2], value);
    high[index % 2] = Math.max(high[index % 2], value);
  });
}
const scale = 0.92 * Math.min(frame.width / (high[0] - low[0]), frame.height / (high[1] - low[1]));
const across = x => frame.left + frame.width / 2 + scale * (x - (low[0] + high[0]) / 2);
const up = y => frame.top + frame.height / 2 - scale * (y - (low[1] + high[1]) / 2);
const points = outline => outline.map((value, index) => (index % 2 ? up(value) : across(value)).toFixed(1)).join(" ");

// Ticks at round values of the user's coordinates, about 80 pixels apart.
function ticks(axis, length, draw) {
  const rough = 80 / scale * unit, power = 10 ** Math.floor(Math.log10(rough));
  const spacing = power * [1, 2, 5, 10].find(factor => factor * power >= 0.7 * rough);
  const middle = origin[axis] + unit * (low[axis] + high[axis]) / 2, half = length / 2 / scale * unit;
  for (let index = Math.ceil((middle - half) / spacing), count = 0; index * spacing <= middle + half && count < 20; index++, count++) {
    draw((index * spacing - origin[axis]) / unit, String(Number((index * spacing).toPrecision(10))));
  }
}
const bottom = frame.top + frame.height, right = frame.left + frame.width;
ticks(0, frame.width, (x, label) => {
  add("line", { x1: across(x), x2: across(x), y1: frame.top, y2: bottom, stroke: "#e5e5e5" });
  add("text", { x: across(x), y: bottom + 16, "text-anchor": "middle" }, label);
});
ticks(1, frame.height, (y, label) => {
  add("line", { x1: frame.left, x2: right, y1: up(y), y2: up(y), stroke: "#e5e5e5" });
  add("text", { x: frame.left - 6, y: up(y) + 4, "text-anchor": "end" }, label);
});
add("rect", { x: frame.left, y: frame.top, width: frame.width, height: frame.height, fill: "none", stroke: "#000" });
add("text", { x: frame.left + frame.width / 2, y: bottom + 38, "font-weight": "bold" }, axes[0]);
add("text", { transform: `translate(16 ${frame.top + frame.height / 2}) rotate(-90)`, "font-weight": "bold" }, axes[1]);

const path = outlines => outlines.map(outline => `M${points(outline)}Z`).join("");
const walls = add("g", { id: "walls", fill: "#0072b233", stroke: "#0072b2", "stroke-width": 2 });
add("path", { d: path(truth), fill: "none", stroke: "#000", "stroke-dasharray": "5 4" });

function show() {
  const step = steps[slider.value];
  // Each body is painted by itself, so that an inclusion is darker than its host.
  walls.replaceChildren(...step.outlines.map(outline => add("path", { d: path([outline]) })));
  document.getElementById("step").textContent = step.text;
}
slider.addEventListener("input", show);
show();

// The data as images: a row for each source from the bottom up, and a column for each receiver.
const viridis = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
function colour(level) {
  if (level === 0) return [192, 192, 192];
  const place = (level - 1) / 254 * (viridis.length - 1), below = Math.min(Math.floor(place), viridis.length - 2);
  return viridis[below].map((part, index) => part + (place - below) * (viridis[below + 1][index] - part));
}

function drawTable({ sources, receivers }, table) {
  const levels = Uint8Array.from(atob(table.levels), letter => letter.charCodeAt(0));
  const canvas = Object.assign(document.createElement("canvas"), { width: receivers.length, height: sources.length });
  const pixels = new ImageData(canvas.width, canvas.height);
  levels.forEach((level, cell) => {
    const row = canvas.height - 1 - Math.floor(cell / canvas.width);
    pixels.data.set([...colour(level), 255], 4 * (row * canvas.width + cell % canvas.width));
  });
  canvas.getContext("2d").putImageData(pixels, 0, 0);
  canvas.addEventListener("mousemove", ({ offsetX, offsetY }) => {
    const at = (names, share) => names[Math.max(0, Math.min(names.length - 1, Math.floor(share * names.length)))];
    document.getElementById("cell").textContent =
      `source ${at(sources, 1 - offsetY / canvas.clientHeight)}, receiver ${at(receivers, offsetX / canvas.clientWidth)}`;
  });
  const text = (name, className, textContent) => Object.assign(document.createElement(name), { className, textContent });
  const figure = document.createElement("figure");
  figure.append(
    text("figcaption", "", `${table.name} modulus, 0 to ${Number(table.top.toPrecision(2))}`),
    canvas,
    text("p", "note", `receivers ${receivers[0]} → ${receivers.at(-1)}, sources ${sources[0]} ↑ ${sources.at(-1)}`));
  return figure;
}

const chooser = document.getElementById("shown");
chooser.append(...images.map((image, index) => new Option(image.frequency, index, false, index === images.length - 1)));
function showTables() {
  const image = images[chooser.value];
  if (!image) return;
  document.getElementById("tables").replaceChildren(...image.tables.map(table => drawTable(image, table)));
}
chooser.addEventListener("change", showTables);
showTables();
