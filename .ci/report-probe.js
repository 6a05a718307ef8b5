// Appended to a report by .ci/report. Each finding becomes an attribute of the body.
addEventListener("load", async () => {
  const find = id => document.getElementById(id);
  const state = () => find("walls").innerHTML;
  const last = state();
  find("frequency").value = 0;
  find("frequency").dispatchEvent(new Event("input"));
  const drawn = () => document.querySelector("#tables canvas").toDataURL();
  const before = drawn();
  find("shown").value = 0;
  find("shown").dispatchEvent(new Event("change"));
  const figures = [...document.querySelectorAll("image")].map(image => Object.assign(new Image(), { src: image.getAttribute("href") }));
  await Promise.allSettled(figures.map(image => image.decode()));
  const box = id => find(id).getBoundingClientRect();
  Object.assign(document.body.dataset, {
    figuresLoad: figures.length === 5 && figures.every(image => image.naturalWidth > 0),
    answerFirst: find("verdict").textContent.startsWith("Usable.") && box("shape").width > 350 && box("established").top < innerHeight - 100,
    fitsTheWidth: document.documentElement.scrollWidth <= innerWidth,
    // Three values of the material, two extents, the centroid and the area.
    materialHasErrorBars: find("bodies").textContent.match(/±/g).length === 8,
    sliderMoves: state() !== last && !state().includes("NaN") && find("step").textContent.startsWith("k = 1,"),
    dataIsDrawn: document.querySelectorAll("#tables canvas").length === 3 && drawn() !== before,
    nameStaysText: document.title.includes("<img src=x") && document.querySelector("h1").children.length === 0,
    nothingFromOutside: !document.querySelector("[href]:not([href^='data:'], [href^='#']), [src]"),
  });
});
