"use strict";
const { origin, unit, truth, steps } = JSON.parse(document.getElementById("steps").textContent);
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
for (const outline of [truth ?? [], ...steps.map(step => step.outline)]) {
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
add("text", { x: frame.left + frame.width / 2, y: bottom + 38, "font-weight": "bold" }, "x");
add("text", { x: 8, y: frame.top + frame.height / 2, "font-weight": "bold" }, "y");

const boundary = add("polygon", { id: "boundary", fill: "#0072b214", stroke: "#0072b2", "stroke-width": 2 });
if (truth) add("polygon", { points: points(truth), fill: "none", stroke: "#000", "stroke-dasharray": "5 4" });

function show() {
  const step = steps[slider.value];
  boundary.setAttribute("points", points(step.outline));
  document.getElementById("step").textContent = step.text;
}
slider.addEventListener("input", show);
show();
