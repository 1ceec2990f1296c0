// Draws the whole building in a few calls. A texture holds each body's colour and layers, so that
// no buffer is ever rebuilt.

const LAYER = {
  /** Pale, and behind all that is solid or glass. */
  FADED: 1,
  SOLID: 2,
  GLASS: 4,
  /** One thin veil, however many there are. */
  GHOST: 8,
  /** Its edges show through everything. */
  TRACED: 16,
  /** Its surfaces do. */
  GLOWING: 32,
  /** Solid, in front of everything. */
  FOREMOST: 64,
  /** It wins where two surfaces coincide, as members and the selection's faces do. */
  PROUD: 128,
};
const PAINT = { SURFACE: 0, EDGE: 1, ROW: 2 };
const STATE_WIDTH = 1024;

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec4 point;
uniform sampler2D states;
uniform mat3 axes;
uniform vec3 target, scales;
uniform int layer;
uniform float lift;
out vec3 place;
flat out vec3 colour;
flat out int row;
void main() {
  row = int(point.w);
  vec4 state = texelFetch(states, ivec2(row % ${STATE_WIDTH}, row / ${STATE_WIDTH}), 0);
  int layers = int(state.a * 255. + .5);
  colour = state.rgb;
  place = (point.xyz - target) * axes;
  float nearer = lift + ((layers & ${LAYER.PROUD}) != 0 ? .004 : 0.);
  gl_Position = vec4((place + vec3(0, 0, nearer)) * scales, 1);
  if ((layers & layer) == 0) gl_Position = vec4(2, 2, 2, 1);
}`;
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
precision highp int;
uniform int paint;
uniform float opacity, pallor;
in vec3 place;
flat in vec3 colour;
flat in int row;
out vec4 pixel;
void main() {
  if (paint == ${PAINT.ROW}) {
    pixel = vec4(ivec3(row + 1) >> ivec3(0, 8, 16) & 255, 255) / 255.;
    return;
  }
  float light = .42;
  if (paint == ${PAINT.SURFACE}) {
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    light = .74 + .34 * max(dot(normal, vec3(.42, .62, .66)), 0.);
  }
  pixel = vec4(mix(colour * light, vec3(1), pallor), opacity);
}`;

function linkedProgram(gl) {
  const program = gl.createProgram();
  const sources = { VERTEX_SHADER, FRAGMENT_SHADER };
  for (const [type, source] of Object.entries(sources)) {
    const shader = gl.createShader(gl[type]);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : null;
}

class Renderer {
  /** Null where the browser has no WebGL 2. */
  static on(canvas, buffers, rows) {
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: true });
    const program = gl && linkedProgram(gl);
    return program && new Renderer(gl, program, buffers, rows);
  }

  constructor(gl, program, { points, corners, edges }, rows) {
    this.gl = gl;
    gl.useProgram(program);
    const names = "axes target scales layer lift paint opacity pallor".split(" ");
    this.uniforms = Object.fromEntries(names.map((x) => [x, gl.getUniformLocation(program, x)]));
    const merged = this.buffer(gl.ARRAY_BUFFER, points);
    this.surfaces = this.indexed(merged, corners, gl.TRIANGLES);
    this.edges = this.indexed(merged, edges, gl.LINES);
    this.faces = this.drawable(this.buffer(gl.ARRAY_BUFFER, new Float32Array()), 0, gl.TRIANGLES);
    this.states = new Uint8Array(4 * STATE_WIDTH * Math.ceil(rows / STATE_WIDTH));
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 1);
    gl.disable(gl.DITHER);
  }

  buffer(kind, data) {
    const buffer = this.gl.createBuffer();
    this.gl.bindBuffer(kind, buffer);
    this.gl.bufferData(kind, data, this.gl.STATIC_DRAW);
    return buffer;
  }

  drawable(points, count, mode) {
    const { gl } = this;
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, points);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
    return { array, points, count, mode };
  }

  indexed(points, { places, starts }, mode) {
    const drawable = this.drawable(points, places.length, mode);
    this.buffer(this.gl.ELEMENT_ARRAY_BUFFER, places);
    return { ...drawable, starts };
  }

  /** For each row its colour as 0xRRGGBB, and its layers. */
  setStates(looks) {
    const { gl, states } = this;
    for (let row = 0; row < looks.length; row++) {
      const [colour, layers] = looks[row];
      states[4 * row] = colour >> 16;
      states[4 * row + 1] = colour >> 8;
      states[4 * row + 2] = colour;
      states[4 * row + 3] = layers;
    }
    /** By layer, the first and last row in it, so that a small layer is drawn quickly. */
    this.spans = new Map();
    for (const layer of Object.values(LAYER)) {
      const isIn = (look) => look[1] & layer;
      const first = looks.findIndex(isIn);
      if (first >= 0) this.spans.set(layer, [first, looks.findLastIndex(isIn)]);
    }
    const size = [STATE_WIDTH, states.length / 4 / STATE_WIDTH];
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, ...size, 0, gl.RGBA, gl.UNSIGNED_BYTE, states);
  }

  /** Triangles that are painted over the selected element, each seen from its front only. */
  setFaces(points) {
    this.gl.bindBuffer(this.gl.ARRAY_BUFFER, this.faces.points);
    this.gl.bufferData(this.gl.ARRAY_BUFFER, points, this.gl.STATIC_DRAW);
    this.faces.count = points.length / 4;
  }

  begin(camera, background) {
    const { gl, uniforms } = this;
    gl.uniformMatrix3fv(uniforms.axes, false, [...camera.right, ...camera.up, ...camera.back]);
    gl.uniform3fv(uniforms.target, camera.target);
    gl.uniform3fv(uniforms.scales, camera.scales);
    gl.clearColor(background, background, background, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    this.forgetDepth();
  }

  forgetDepth() {
    this.gl.depthMask(true);
    this.gl.clear(this.gl.DEPTH_BUFFER_BIT);
  }

  /** What is not opaque hides nothing. With no opacity at all, it only hides. */
  pass(drawable, layer, { paint, opacity = 1, pallor = 0, lift = 0, isThrough = false } = {}) {
    const { gl, uniforms } = this;
    if (!this.spans.has(layer) || !drawable.count) return;
    gl.uniform1i(uniforms.layer, layer);
    gl.uniform1i(uniforms.paint, paint ?? (drawable === this.edges ? PAINT.EDGE : PAINT.SURFACE));
    gl.uniform1f(uniforms.opacity, opacity);
    gl.uniform1f(uniforms.pallor, pallor);
    gl.uniform1f(uniforms.lift, lift);
    gl[opacity < 1 ? "enable" : "disable"](gl.BLEND);
    gl[drawable === this.faces ? "enable" : "disable"](gl.CULL_FACE);
    gl.depthMask(opacity === 0 || opacity === 1);
    gl.depthFunc(isThrough ? gl.ALWAYS : gl.LEQUAL);
    gl.bindVertexArray(drawable.array);
    if (!drawable.starts) return gl.drawArrays(drawable.mode, 0, drawable.count);
    const [first, last] = this.spans.get(layer);
    const [from, to] = [drawable.starts[first], drawable.starts[last + 1]];
    gl.drawElements(drawable.mode, to - from, gl.UNSIGNED_INT, 4 * from);
  }

  /** With `hasFocus`, what is solid or glass stands in front of all the rest. */
  draw(camera, density, hasFocus) {
    const { gl, surfaces, edges } = this;
    const [width, height] = [camera.width, camera.height].map((x) => Math.round(x * density));
    if (gl.canvas.width !== width) gl.canvas.width = width;
    if (gl.canvas.height !== height) gl.canvas.height = height;
    gl.viewport(0, 0, width, height);
    this.begin(camera, 1);
    // From afar a member is narrower than its edges, which would then hide its colour.
    const ink = Math.max(0.2, Math.min(0.9, (camera.pixelsPerMetre * density) / 70));
    const veil = () => {
      this.pass(surfaces, LAYER.GHOST, { opacity: 0 });
      this.pass(surfaces, LAYER.GHOST, { opacity: 0.2 });
      this.pass(edges, LAYER.GHOST, { opacity: 0.4 * ink });
    };
    if (hasFocus) {
      this.pass(surfaces, LAYER.FADED, { pallor: 0.84 });
      this.pass(edges, LAYER.FADED, { pallor: 0.66, opacity: ink });
      veil();
      this.forgetDepth();
    }
    this.pass(surfaces, LAYER.SOLID);
    this.pass(edges, LAYER.SOLID, { opacity: ink, lift: 0.002 });
    this.pass(surfaces, LAYER.GLASS, { opacity: 0.09, pallor: 0.15 });
    this.pass(edges, LAYER.GLASS, { opacity: 0.7 * ink, pallor: 0.1 });
    if (!hasFocus) veil();
    this.pass(surfaces, LAYER.GLOWING, { opacity: 0.25, isThrough: true });
    this.pass(edges, LAYER.TRACED, { opacity: 0.4 * ink, isThrough: true });
    if (this.spans.has(LAYER.FOREMOST)) this.forgetDepth();
    this.pass(surfaces, LAYER.FOREMOST);
    this.pass(this.faces, LAYER.PROUD, { lift: 0.003 });
  }
}
