// All polygons in their places: drawing them, and finding the one at a place.

/** One polygon of the overview. Its box is in the overview's units, and its places in its own. */
class Plot {
  constructor(result, index, box) {
    const extent = [box[2] - box[0], box[3] - box[1]];
    const steps = extent.map((length, axis) => length / (result.size[axis] || 1));
    Object.assign(this, { result, index, box, extent, steps });
  }

  place(index) {
    const [x, y] = this.result.places[index];
    return [this.box[0] + x * this.steps[0], this.box[1] + y * this.steps[1]];
  }

  get rings() {
    return this.result.outline.map(ring => ring.map(index => this.place(index)));
  }

  /** Where its sign goes: on its fault, or else inside it at half its height. */
  get spot() {
    if (this.result.fault !== null) return this.place(this.result.fault);
    if (this.inside) return this.inside;
    const y = (this.box[1] + this.box[3]) / 2;
    const ends = crossings(this.rings, y).sort((a, b) => a - b);
    let widest = ends.length ? ends.slice(0, 2) : [this.box[0], this.box[2]];
    for (let at = 2; at < ends.length; at += 2) {
      if (ends[at + 1] - ends[at] > widest[1] - widest[0]) widest = ends.slice(at, at + 2);
    }
    return (this.inside = [(widest[0] + widest[1]) / 2, y]);
  }
}

class Overview {
  /** In pixels: a smaller polygon is drawn as a speck, and a click may miss by this much. */
  static SPECK = 2;
  static REACH = 8;
  /** Among more polygons than this, larger ones are specks too, so that panning stays smooth. */
  static CROWD = 8000;

  constructor(results) {
    const anchor = results.find(result => result.site)?.site;
    const boxOf = ({ near, rest, extent }) => {
      const [x, y] = [0, 1].map(axis => near[axis] - anchor.near[axis] + (rest[axis] - anchor.rest[axis]));
      return [x, y, x + extent[0], y + extent[1]];
    };
    const placed = results.map((result, index) => ({ result, index, box: result.site && boxOf(result.site) }))
      .filter(({ box }) => box?.every(at => Number.isFinite(2 * at)));
    const whole = boxAround(placed.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)]));
    const extent = placed.length ? [whole[2] - whole[0], whole[3] - whole[1]] : [0, 0];
    const unit = Math.max(...extent) || 1;
    const plots = placed.map(({ result, index, box }) =>
      new Plot(result, index, box.map((at, side) => (at - whole[side % 2]) / unit)));
    this.size = extent.map(length => length / unit);
    this.unplaced = results.length - plots.length;
    // Large ones come first, so that they hide no small ones.
    this.plots = plots.sort((a, b) => b.extent[0] * b.extent[1] - a.extent[0] * a.extent[1]);
    this.signs = [];
  }

  /** The plot at a place, if there is one: by its sign, by its area, or because it is too thin to hit. */
  plotAt([x, y], scale) {
    const reach = Overview.REACH / scale;
    const nearest = (plots, distance) => plots.filter(plot => distance(plot) <= reach)
      .reduce((best, plot) => (best && distance(best) < distance(plot) ? best : plot), null);
    const toSign = ({ spot }) => Math.hypot(spot[0] - x, spot[1] - y);
    const toBox = ({ box }) => Math.hypot(Math.max(box[0] - x, 0, x - box[2]), Math.max(box[1] - y, 0, y - box[3]));
    const near = this.plots.filter(({ box }) => overlaps(box, [x - reach, y - reach, x + reach, y + reach]));
    return nearest(this.signs, toSign)
      ?? near.findLast(plot => encloses(plot.rings, [x, y]))
      ?? nearest(near.filter(({ extent }) => Math.min(...extent) < reach), toBox);
  }

  /** Draws what the camera sees. */
  draw(pen, camera) {
    const [visible, project, { scale }] = [camera.visible(), camera.projection(), camera];
    const painter = new Painter(pen, project);
    const trace = (plot, rings) => painter.trace(rings, true, index => project(plot.place(index)));
    const shown = this.plots.filter(({ box }) => overlaps(box, visible));
    const speck = Overview.SPECK * (shown.length > Overview.CROWD ? 3 : 1);

    for (const plot of shown) {
      const { outline, pieces, status } = plot.result;
      const [width, height] = plot.extent.map(length => length * scale);
      const span = Math.max(width, height);
      if (span < speck) {
        pen.fillStyle = LOOKS[status].deep;
        pen.fillRect(...project(plot.box), Math.max(width, 1), Math.max(height, 1));
        continue;
      }
      trace(plot, outline).fill(LOOKS[status].area, "evenodd").stroke(LOOKS[status].deep, 1);
      const hasRoomForCuts = pieces.length > 1 && width * height > 100 * pieces.length;
      if (hasRoomForCuts) trace(plot, pieces.flatMap(piece => piece.rings)).stroke(`${INK}70`, 0.6);
    }
    this.signs = ["open", "failed"].flatMap(status =>
      this.drawSigns(painter, camera, shown.filter(plot => plot.result.status === status), LOOKS[status]));
  }

  /** Signs shrink as they crowd the canvas, and at last only stand in for specks. Returns the plots with a full one. */
  drawSigns(painter, camera, plots, look) {
    const radius = Math.min(Math.sqrt(camera.half[0] * camera.half[1] / plots.length) / 4, Overview.REACH);
    if (radius >= 4) {
      for (const plot of plots) painter.sign(plot.spot, radius, look);
      return plots;
    }
    const largest = Overview.SPECK / camera.scale;
    painter.pen.fillStyle = look.deep;
    for (const { box } of plots.filter(({ extent }) => Math.max(...extent) < largest)) {
      painter.pen.fillRect(...painter.pixelOf(box), Overview.SPECK, Overview.SPECK);
    }
    return [];
  }
}
