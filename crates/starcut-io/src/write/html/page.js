// The state of the page, and its buttons and keys.

const byId = id => document.getElementById(id);
const results = Array.from(document.querySelectorAll("script.result"), data => JSON.parse(data.textContent));
const canvas = byId("map");
const camera = new Camera(canvas, redraw);
const state = { polygon: 0, piece: -1, scene: null, frame: 0, showsWitnesses: true };

function redraw() {
  byId("magnification").value = `${Number(camera.zoom.toPrecision(3))}×`;
  state.frame ||= requestAnimationFrame(() => {
    state.frame = 0;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    state.scene.draw(pen, camera, state.scene.result.pieces[state.piece], state.showsWitnesses);
  });
}

function showPolygon(index) {
  const result = results[index];
  if (!result) return;
  Object.assign(state, { polygon: index, scene: new Scene(result) });
  document.title = `${result.title} · Starcut`;
  byId("title").textContent = result.title;
  byId("summary").textContent = result.summary;
  byId("choose").textContent = `${index + 1} of ${results.length}`;
  byId("previous").disabled = index === 0;
  byId("next").disabled = index === results.length - 1;
  byId("witnesses").hidden = !result.clusters.length;
  byId("polygon").replaceChildren(...polygonDetails(result));
  byId("legend").replaceChildren(...legend(result));
  showChooser(false);
  showPiece(-1);
  camera.reset(result.size);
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
  const count = state.scene.boxes.length;
  goToPiece((Math.max(state.piece + step, -1) + count) % count);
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
  const entries = results.map(({ number, title }, index) => ({ index, text: `${number}. ${title}` }));
  const matches = entries.filter(({ text }) => text.toLowerCase().includes(wanted));
  const button = ({ index, text }) => element("button", { onclick: () => showPolygon(index) }, text);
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
  n: () => stepPiece(1),
  p: () => stepPiece(-1),
  w: toggleWitnesses,
  z: zoomToPiece,
  pageup: () => showPolygon(state.polygon - 1),
  pagedown: () => showPolygon(state.polygon + 1),
  escape: () => (byId("chooser").hidden ? showPiece(-1) : showChooser(false)),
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
  camera.listen(place => showPiece(state.scene.pieceAt(place)));
  showPolygon(0);
  new ResizeObserver(redraw).observe(canvas);
}

if (results.length) start();
else byId("summary").textContent = "There are no results.";
