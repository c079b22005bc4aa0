// Which part of the drawing is on the canvas, and the gestures that change that.

class Camera {
  /** Canvases draw with single precision, which goes no deeper. */
  static DEEPEST = 1e5;
  static MARGIN = 60;

  constructor(canvas, changed) {
    Object.assign(this, { canvas, changed, size: [1, 1], middle: [0.5, 0.5], zoom: 1 });
  }

  /** Pixels for each unit of the drawing. */
  get scale() {
    return this.zoom * this.scaleToFit(this.size);
  }

  get half() {
    return [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
  }

  scaleToFit(size) {
    const scale = Math.min(...this.half.map((half, axis) => 2 * Math.max(half - Camera.MARGIN, 10) / size[axis]));
    // What is known of a failed polygon may be one point.
    return Number.isFinite(scale) ? scale : 1;
  }

  toDrawing(pixel) {
    return pixel.map((at, axis) => this.middle[axis] + (at - this.half[axis]) / this.scale);
  }

  /** A function from the drawing to pixels that holds until the camera moves. */
  projection() {
    const { scale, half, middle } = this;
    return ([x, y]) => [(x - middle[0]) * scale + half[0], (y - middle[1]) * scale + half[1]];
  }

  reset(size = this.size) {
    Object.assign(this, { size, middle: size.map(extent => extent / 2), zoom: 1 });
    this.changed();
  }

  get pose() {
    return { size: this.size, middle: this.middle, zoom: this.zoom };
  }

  set pose(pose) {
    Object.assign(this, pose).changed();
  }

  pan(pixels) {
    this.middle = this.middle.map((at, axis) => at - pixels[axis] / this.scale);
    this.changed();
  }

  /** Zooms so that what lies at `pixel` stays there. */
  zoomBy(factor, pixel = this.half) {
    const before = this.toDrawing(pixel);
    this.zoom = Math.min(Math.max(this.zoom * factor, 0.25), Camera.DEEPEST);
    const after = this.toDrawing(pixel);
    this.middle = this.middle.map((at, axis) => at + before[axis] - after[axis]);
    this.changed();
  }

  centerOn([left, top, right, bottom]) {
    this.middle = [(left + right) / 2, (top + bottom) / 2];
    this.changed();
  }

  zoomTo(box) {
    this.centerOn(box);
    this.zoomBy(0.8 * this.scaleToFit([box[2] - box[0], box[3] - box[1]]) / this.scale);
  }

  /** The box of the drawing that is on the canvas. */
  visible() {
    return [...this.toDrawing([0, 0]), ...this.toDrawing(this.half.map(half => 2 * half))];
  }

  /** Follows drags, pinches and the wheel, and reports the place of a click and of a pointer that only hovers. */
  listen(tapped, hovered) {
    const LONGEST_TAP = 5;
    const pointers = new Map();
    let travel = 0;
    const pixel = event => {
      const { left, top } = this.canvas.getBoundingClientRect();
      return [event.clientX - left, event.clientY - top];
    };
    const grip = () => {
      const [one, other = one] = pointers.values();
      const spread = Math.hypot(one[0] - other[0], one[1] - other[1]);
      return { at: one.map((at, axis) => (at + other[axis]) / 2), spread };
    };
    const on = (name, handler) => this.canvas.addEventListener(name, handler, { passive: false });

    on("pointerdown", event => {
      if (event.button !== 0) return;
      this.canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, pixel(event));
      travel = pointers.size > 1 ? Infinity : 0;
    });
    on("pointermove", event => {
      if (!pointers.has(event.pointerId)) return hovered(this.toDrawing(pixel(event)));
      const before = grip();
      pointers.set(event.pointerId, pixel(event));
      const after = grip();
      const step = after.at.map((at, axis) => at - before.at[axis]);
      travel += Math.hypot(...step);
      this.pan(step);
      if (before.spread > 0 && after.spread > 0) this.zoomBy(after.spread / before.spread, after.at);
    });
    on("pointerup", event => {
      if (pointers.delete(event.pointerId) && travel <= LONGEST_TAP) tapped(this.toDrawing(pixel(event)));
    });
    on("pointerleave", () => hovered(null));
    on("pointercancel", event => pointers.delete(event.pointerId));
    on("wheel", event => {
      event.preventDefault();
      // A pinch on a touchpad arrives as small turns of the wheel with Ctrl held.
      const pixels = event.deltaY * [1, 32, 400][event.deltaMode] * (event.ctrlKey ? 4 : 1);
      this.zoomBy(2 ** (-pixels / 300), pixel(event));
    });
  }
}
