// The state of the page, and its buttons and keys.

const byId = id => document.getElementById(id);
/** What the data of a result or of a failure may leave out. */
const BLANK = { pieces: [], clusters: [], steiner: [], legs: [], fault: null };
const results = Array.from(document.querySelectorAll("script.result, script.failure"), data =>
  ({ ...BLANK, ...JSON.parse(data.textContent) }));
const overview = results.length > 1 ? new Overview(results) : null;
const canvas = byId("map");
const camera = new Camera(canvas, redraw);
/** The overview is polygon -1, and has no scene. */
const state = { polygon: 0, piece: -1, scene: null, frame: 0, showsWitnesses: true, overviewPose: null };

function redraw() {
  byId("magnification").value = `${Number(camera.zoom.toPrecision(3))}×`;
  state.frame ||= requestAnimationFrame(() => {
    state.frame = 0;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    if (state.scene) state.scene.draw(pen, camera, state.scene.result.pieces[state.piece], state.showsWitnesses);
    else overview.draw(pen, camera);
  });
}

/** Turns to a polygon or to the overview, and fills in what both have. */
function turnTo(index, scene, { title, summary }) {
  if (state.polygon < 0) state.overviewPose = camera.pose;
  Object.assign(state, { polygon: index, piece: -1, scene });
  document.title = `${title} · Starcut`;
  byId("title").textContent = title;
  byId("summary").textContent = summary;
  byId("choose").textContent = scene ? `${index + 1} of ${results.length}` : "List";
  byId("all").setAttribute("aria-pressed", !scene);
  byId("previous").disabled = index <= 0;
  byId("next").disabled = index === results.length - 1;
  byId("witnesses").hidden = !scene?.result.clusters.length;
  canvas.ariaLabel = scene ? "The pieces. Press N to step through them." : "All polygons. Press Page Down to step through them.";
  showChooser(false);
  hover(null);
}

function showOverview() {
  if (!overview) return;
  const summary = tallies(results).map(({ count, words }) => `${count} ${words}`).join(", ");
  turnTo(-1, null, { title: `${results.length} polygons`, summary });
  byId("piece").replaceChildren(element("p", { className: "hint" }, "Click a polygon to see its pieces."));
  byId("polygon").replaceChildren(...overviewDetails(results, showPolygon));
  byId("legend").replaceChildren(...overviewLegend(results, overview.unplaced));
  if (state.overviewPose) camera.pose = state.overviewPose;
  else camera.reset(overview.size);
}

function showPolygon(index) {
  const result = results[index];
  if (!result) return;
  turnTo(index, new Scene(result), result);
  byId("polygon").replaceChildren(...polygonDetails(result));
  byId("legend").replaceChildren(...legend(result));
  showPiece(-1);
  camera.reset(result.size);
}

function tap(place) {
  if (state.scene) showPiece(state.scene.pieceAt(place));
  else showPolygon(overview.plotAt(place, camera.scale)?.index);
}

function hover(place) {
  const result = place && !state.scene && overview.plotAt(place, camera.scale)?.result;
  canvas.title = result ? `${nameOf(result)}\n${result.summary}` : "";
  canvas.classList.toggle("pointing", Boolean(result));
}

function goBack() {
  if (!byId("chooser").hidden) showChooser(false);
  else if (state.piece >= 0) showPiece(-1);
  else showOverview();
}

function showPiece(index) {
  state.piece = index;
  byId("piece").replaceChildren(...pieceDetails(state.scene.result, index, { choose: goToPiece, zoom: zoomToPiece }));
  redraw();
}

function goToPiece(index) {
  showPiece(index);
  const box = state.scene.boxes[index];
  if (box && !overlaps(box, camera.visible())) camera.centerOn(box);
}

function stepPiece(step) {
  const count = state.scene?.boxes.length;
  if (count) goToPiece((Math.max(state.piece + step, -1) + count) % count);
}

function toggleWitnesses() {
  state.showsWitnesses = !state.showsWitnesses;
  byId("witnesses").setAttribute("aria-pressed", state.showsWitnesses);
  redraw();
}

function zoomToPiece() {
  if (state.piece >= 0) camera.zoomTo(state.scene.boxes[state.piece]);
}

function showChooser(isOpen) {
  byId("chooser").hidden = !isOpen;
  byId("choose").setAttribute("aria-expanded", isOpen);
  if (!isOpen) return;
  listMatches();
  byId("search").focus();
}

function listMatches() {
  const LONGEST_LIST = 300;
  const wanted = byId("search").value.toLowerCase();
  const matching = textOf => [...results.keys()].filter(index => textOf(results[index]).toLowerCase().includes(wanted));
  const trouble = ({ status, summary }) => (status === "settled" ? "" : `${status} ${summary}`);
  const matches = [...new Set([...matching(nameOf), ...matching(trouble)])];
  const button = index => element("button", { onclick: () => showPolygon(index) },
    swatchOf(LOOKS[results[index].status].area), nameOf(results[index]));
  const unlisted = matches.length - LONGEST_LIST;
  const note = unlisted > 0 ? `${unlisted} more; type to narrow the list.` : matches.length ? "" : "No match.";
  byId("matches").replaceChildren(...matches.slice(0, LONGEST_LIST).map(button), element("p", { className: "hint" }, note));
}

const KEYS = {
  arrowleft: () => camera.pan([80, 0]),
  arrowright: () => camera.pan([-80, 0]),
  arrowup: () => camera.pan([0, 80]),
  arrowdown: () => camera.pan([0, -80]),
  "+": () => camera.zoomBy(2),
  "=": () => camera.zoomBy(2),
  "-": () => camera.zoomBy(0.5),
  0: () => camera.reset(),
  a: showOverview,
  n: () => stepPiece(1),
  p: () => stepPiece(-1),
  w: toggleWitnesses,
  z: zoomToPiece,
  pageup: () => showPolygon(state.polygon - 1),
  pagedown: () => showPolygon(state.polygon + 1),
  escape: goBack,
};

function pressKey(event) {
  const key = event.key.toLowerCase();
  const isTyping = event.target === byId("search") && key !== "escape";
  if (isTyping && key === "enter") byId("matches").querySelector("button")?.click();
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey || !KEYS[key]) return;
  event.preventDefault();
  KEYS[key]();
}

function start() {
  byId("among").hidden = results.length === 1;
  byId("all").onclick = KEYS.a;
  byId("previous").onclick = KEYS.pageup;
  byId("next").onclick = KEYS.pagedown;
  byId("zoom-in").onclick = KEYS["+"];
  byId("zoom-out").onclick = KEYS["-"];
  byId("witnesses").onclick = KEYS.w;
  byId("reset").onclick = KEYS[0];
  byId("choose").onclick = () => showChooser(byId("chooser").hidden);
  byId("search").oninput = listMatches;
  canvas.addEventListener("pointerdown", () => showChooser(false));
  addEventListener("keydown", pressKey);
  camera.listen(tap, hover);
  if (overview) showOverview();
  else showPolygon(0);
  new ResizeObserver(redraw).observe(canvas);
}

if (results.length) start();
else byId("summary").textContent = "There are no results.";
