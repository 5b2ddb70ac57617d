// A canvas that is sharp on any screen, with the colours of the style sheets.

/** @type {Map<string, string>} */
const colours = new Map();

/** @param {string} name A CSS variable's, without its dashes; or a colour that begins with #. */
function colour(name) {
  if (!colours.has(name)) {
    colours.set(name, getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim() || name);
  }
  return /** @type {string} */ (colours.get(name));
}

export class Pen {
  /** @param {HTMLCanvasElement} canvas @param {() => void} resized */
  constructor(canvas, resized) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    new ResizeObserver(() => {
      this.width = canvas.clientWidth;
      this.height = canvas.clientHeight;
      resized();
    }).observe(canvas);
  }

  /** @param {string} ground */
  clear(ground) {
    const { canvas, context } = this;
    const [width, height] = [this.width, this.height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    Object.assign(context, { font: "12px system-ui, sans-serif", textBaseline: "middle", lineJoin: "bevel" });
    this.box(ground, 0, 0, this.width + 1, this.height + 1);
  }

  /** @param {string} fill @param {number} left @param {number} top @param {number} right @param {number} bottom */
  box(fill, left, top, right, bottom) {
    this.context.fillStyle = colour(fill);
    this.context.fillRect(left, top, right - left, bottom - top);
  }

  /** @param {string} fill @param {number} x @param {number} top @param {number} bottom */
  upright(fill, x, top, bottom) {
    this.box(fill, Math.round(x), top, Math.round(x) + 1, bottom);
  }

  /** @param {string} fill @param {number} y @param {number} left @param {number} right */
  level(fill, y, left, right) {
    this.box(fill, left, Math.round(y), right, Math.round(y) + 1);
  }

  /**
   * @param {{stroke?: string, fill?: string, width?: number, dashes?: number[]}} style
   * @param {(context: CanvasRenderingContext2D) => void} trace
   */
  shape({ stroke, fill, width = 1, dashes = [] }, trace) {
    const { context } = this;
    context.beginPath();
    trace(context);
    if (fill) Object.assign(context, { fillStyle: colour(fill) }).fill();
    context.setLineDash(dashes);
    if (stroke) Object.assign(context, { strokeStyle: colour(stroke), lineWidth: width }).stroke();
  }

  /** Many small boxes of one colour. @param {string} fill */
  brush(fill) {
    return Object.assign(this.context, { fillStyle: colour(fill) });
  }

  /**
   * @param {string} text @param {number} x @param {number} y @param {string} fill @param {CanvasTextAlign} textAlign
   * @param {number} [widest] Wider text is squeezed.
   */
  write(text, x, y, fill = "ink", textAlign = "center", widest = undefined) {
    Object.assign(this.context, { fillStyle: colour(fill), textAlign }).fillText(text, x, y, widest);
  }

  /** @param {string} text */
  measure(text) {
    return this.context.measureText(text).width;
  }

  /** @param {number} left @param {number} top @param {number} right @param {number} bottom @param {() => void} draw */
  within(left, top, right, bottom, draw) {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    draw();
    context.restore();
  }
}
