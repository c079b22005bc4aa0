// One result on the canvas: drawing it, and finding the piece at a place.

const INK = "#22303f";
const ACCENT = "#c9264a";
const SHARED_EDGE = "#1463d6";
const WITNESS = "#6a2fb5";
/** How a polygon of each status looks. */
const LOOKS = {
  settled: { area: "#a9cdec", deep: "#4a86ba" },
  open: { area: "#f9d477", deep: "#b87400", sign: "?" },
  failed: { area: "#f0909f", deep: ACCENT, sign: "×" },
};

const overlaps = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

function boxAround(places) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of places) {
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
  }
  return box;
}

/** Each x at which the rings cross the height `y`. */
const crossings = (rings, y) => rings.flatMap(ring => ring.flatMap(([bx, by], index) => {
  const [ax, ay] = ring.at(index - 1);
  return ay > y !== by > y ? [ax + (bx - ax) * (y - ay) / (by - ay)] : [];
}));

const encloses = (rings, [x, y]) => crossings(rings, y).filter(at => x < at).length % 2 === 1;

class Scene {
  constructor(result) {
    this.result = result;
    this.boxes = result.pieces.map(piece => boxAround(this.places(piece.rings[0])));
  }

  places(indices) {
    return indices.map(index => this.result.places[index]);
  }

  /** The index of the piece at a place, or -1. */
  pieceAt([x, y]) {
    return this.result.pieces.findIndex((piece, index) =>
      overlaps(this.boxes[index], [x, y, x, y]) && encloses(piece.rings.map(ring => this.places(ring)), [x, y]));
  }

  /** Draws what the camera sees, with `chosen`, a piece or nothing, picked out. */
  draw(pen, camera, chosen, showsWitnesses) {
    const visible = camera.visible();
    const shown = this.result.pieces.filter((_, index) => overlaps(this.boxes[index], visible));
    // Lines and marks shrink as they crowd the canvas.
    const room = Math.sqrt(camera.half[0] * camera.half[1] / Math.max(shown.length, 1));
    const weight = Math.min(room / 45, 1);
    const project = camera.projection();
    const painter = new Painter(pen, index => project(this.result.places[index]));

    for (const piece of shown) {
      painter.trace(piece.rings, true).fill(this.result.fills[piece.fill].area);
      painter.stroke(INK, Math.max(0.8 * weight, 0.15));
    }
    if (chosen) painter.trace(this.result.outline, true).fill("#ffffff90");
    if (this.result.status === "failed") painter.trace(this.result.outline, true).fill(LOOKS.failed.area, "evenodd");
    // The colour of text, so that thin spikes show on a dark page too.
    painter.trace(this.result.outline, true).stroke(getComputedStyle(pen.canvas).color, Math.max(1.8 * weight, 0.8));
    if (chosen) {
      painter.trace(chosen.rings, true).fill(this.result.fills[chosen.fill].area).stroke(INK, 2.5);
      painter.trace(chosen.neighbours.flatMap(([, edges]) => edges)).stroke(SHARED_EDGE, 3);
    }
    if (showsWitnesses) this.witnesses(painter, Math.max(weight, 0.3));
    if (weight > 0.15) {
      painter.trace(this.result.legs).stroke(ACCENT, 2.5 * weight);
      for (const point of this.result.steiner) painter.dot(point, 3 * weight);
      for (const piece of shown) this.mark(painter, piece, weight, camera.scale);
    }
    if (chosen) this.mark(painter, chosen, 1.25, camera.scale);
    if (this.result.fault !== null) painter.sign(this.result.fault, 9, LOOKS.failed);
  }

  witnesses(painter, weight) {
    const { clusters } = this.result;
    painter.trace(clusters.flatMap(cluster => cluster.views), true).fill(`${WITNESS}33`);
    for (const { points, bound } of clusters) {
      for (const point of points) painter.dot(point, 4 * weight, "#fff", WITNESS);
      if (points.length > 1) painter.label(points[0], `≥ ${bound}`, WITNESS);
    }
  }

  mark(painter, piece, weight, scale) {
    if (piece.center !== null) painter.star(piece.center, 8 * weight, this.result.fills[piece.fill].center);
    if (piece.arrow) painter.arrow(piece.arrow, Math.min(piece.arrow.reach * scale, 20));
  }
}

/** Shapes whose corners `pixelOf` puts on the canvas. */
class Painter {
  constructor(pen, pixelOf) {
    Object.assign(this, { pen, pixelOf });
    pen.lineJoin = pen.lineCap = "round";
  }

  trace(lines, closed = false, pixelOf = this.pixelOf) {
    this.pen.beginPath();
    for (const line of lines) {
      line.forEach((corner, index) => this.pen[index ? "lineTo" : "moveTo"](...pixelOf(corner)));
      if (closed) this.pen.closePath();
    }
    return this;
  }

  fill(colour, rule = "nonzero") {
    this.pen.fillStyle = colour;
    this.pen.fill(rule);
    return this;
  }

  stroke(colour, width) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width }).stroke();
    return this;
  }

  dot(point, radius, rim = ACCENT, inside = "#fff") {
    this.pen.beginPath();
    this.pen.arc(...this.pixelOf(point), radius, 0, 2 * Math.PI);
    this.stroke(rim, radius).fill(inside);
  }

  sign(point, radius, { deep, sign }) {
    const [x, y] = this.pixelOf(point);
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.stroke("#fff", radius / 3).fill(deep);
    const style = { font: `bold ${1.6 * radius}px system-ui`, textAlign: "center", fillStyle: "#fff" };
    Object.assign(this.pen, style).fillText(sign, x, y + 0.55 * radius);
  }

  label(point, text, colour) {
    const [x, y] = this.pixelOf(point);
    const style = { font: "bold 13px system-ui", textAlign: "center", fillStyle: colour, strokeStyle: "#fff", lineWidth: 3 };
    Object.assign(this.pen, style).strokeText(text, x, y - 9);
    this.pen.fillText(text, x, y - 9);
  }

  star(point, radius, colour) {
    const [x, y] = this.pixelOf(point);
    const tip = step => {
      const [reach, angle] = [step % 2 ? 0.45 * radius : radius, step * Math.PI / 5];
      return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
    };
    this.trace([[...Array(10).keys()]], true, tip).stroke("#fff", radius / 3.5).fill(colour);
  }

  arrow({ middle, direction: [dx, dy] }, reach) {
    const [x, y] = this.pixelOf(middle);
    const at = ([along, aside]) => [x + reach * (along * dx - aside * dy), y + reach * (along * dy + aside * dx)];
    const head = end => [[0.62 * end, 0.28], [end, 0], [0.62 * end, -0.28]];
    this.trace([[[-1, 0], [1, 0]], head(1), head(-1)], false, at).stroke(INK, Math.min(reach / 7, 1.4));
  }
}
