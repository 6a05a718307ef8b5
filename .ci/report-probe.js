// Appended to a report by .ci/report. Each finding becomes an attribute of the body.
addEventListener("load", () => {
  const find = id => document.getElementById(id);
  const state = () => find("boundary").getAttribute("d");
  const last = state();
  find("frequency").value = 0;
  find("frequency").dispatchEvent(new Event("input"));
  const drawn = () => document.querySelector("#tables canvas").toDataURL();
  const before = drawn();
  find("shown").value = 0;
  find("shown").dispatchEvent(new Event("change"));
  Object.assign(document.body.dataset, {
    figuresLoad: document.images.length === 4 && [...document.images].every(image => image.naturalWidth > 0),
    answerFirst: find("shape").getBoundingClientRect().top < 300,
    // Three values of the material, two extents, the centroid and the area.
    materialHasErrorBars: find("material").textContent.match(/±/g).length === 8,
    sliderMoves: state() !== last && !state().includes("NaN") && find("step").textContent.startsWith("k = 1,"),
    dataIsDrawn: document.querySelectorAll("#tables canvas").length === 3 && drawn() !== before,
    nameStaysText: document.title.includes("<img src=x") && document.querySelector("h1").children.length === 0,
    nothingFromOutside: !document.querySelector("[href], [src]:not([src^='data:'])"),
  });
});
