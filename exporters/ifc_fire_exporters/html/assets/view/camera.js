// A parallel projection that turns about a target, with z up. Sizes on screen are CSS pixels.

const SMALLEST_VIEW_M = 2;

class Camera {
  target = [0, 0, 0];
  pixelsPerMetre = 1;
  width = 1;
  height = 1;
  /** The bodies that it keeps in view when its size changes, until the reader moves it. */
  fitted = null;
  /** In pixels, beside and above what is fitted. */
  margins = [0, 0];

  constructor(radius) {
    this.radius = radius;
    // From the front left corner of the building's own grid.
    [this.yaw, this.pitch] = [((report.turn - 32) * Math.PI) / 180, 0.45];
    this.orbit(0, 0);
  }

  orbit(yaw, pitch) {
    this.yaw += yaw;
    this.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pitch + pitch));
    const [cos, sin] = [Math.cos(this.yaw), Math.sin(this.yaw)];
    const [level, rise] = [Math.cos(this.pitch), Math.sin(this.pitch)];
    this.right = [cos, sin, 0];
    this.up = [-sin * rise, cos * rise, level];
    this.back = [sin * level, -cos * level, rise];
    this.fitted = null;
  }

  pan(dx, dy) {
    const metres = 1 / this.pixelsPerMetre;
    this.target = plus(plus(this.target, this.right, -dx * metres), this.up, dy * metres);
    this.fitted = null;
  }

  /** What lies at x, y stays there. */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    this.pan(-dx, -dy);
    this.pixelsPerMetre = Math.max(10 / this.radius, Math.min(5000, this.pixelsPerMetre * factor));
    this.pan(dx, dy);
  }

  fit(bodies) {
    if (!bodies.length) return;
    const axes = [this.right, this.up, this.back];
    const ranges = axes.map((axis) => {
      let [low, high] = [Infinity, -Infinity];
      for (const { shape, corner } of bodies) {
        const [from, { points }] = [dot(corner, axis), shape];
        for (let i = 0; i < points.length; i += 3) {
          const at = from + points[i] * axis[0] + points[i + 1] * axis[1] + points[i + 2] * axis[2];
          if (at < low) low = at;
          if (at > high) high = at;
        }
      }
      return { middle: (low + high) / 2, size: Math.max(high - low, SMALLEST_VIEW_M) };
    });
    this.target = axes.reduce((sum, axis, i) => plus(sum, axis, ranges[i].middle), [0, 0, 0]);
    const room = (pixels, i) => Math.max(pixels - 2 * this.margins[i], 0.6 * pixels) / ranges[i].size;
    this.pixelsPerMetre = Math.min(...[this.width, this.height].map(room));
    this.fitted = bodies;
  }

  resize(width, height) {
    if (!width || !height || (width === this.width && height === this.height)) return;
    [this.width, this.height] = [width, height];
    if (this.fitted) this.fit(this.fitted);
  }

  copy() {
    return Object.assign(new Camera(this.radius), this);
  }

  /** Where a point appears, from the top left. */
  project(point) {
    const offset = plus(point, this.target, -1);
    return [
      this.width / 2 + dot(offset, this.right) * this.pixelsPerMetre,
      this.height / 2 - dot(offset, this.up) * this.pixelsPerMetre,
    ];
  }

  /** From metres along its own axes to clip space. */
  get scales() {
    const depth = this.radius + Math.hypot(...this.target) + 1;
    const across = 2 * this.pixelsPerMetre;
    return [across / this.width, across / this.height, -1 / depth];
  }
}
