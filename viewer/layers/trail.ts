// The way that the selected agent has come, as a ribbon that keeps its width on the screen.
import { BufferAttribute, BufferGeometry, Color, Mesh } from "three";
import type { Layer } from "../context.ts";
import type { PosedPoint } from "../data/poses.ts";
import { markMaterial } from "../scene/materials.ts";
import { SELECTION_COLOUR } from "../selection/marks.ts";

/** A trail means decoding everyone, so it reaches back by about this many indices × frames. */
const MOST_AGENT_FRAMES = 2 ** 24, MOST_FRAMES = 4096;

export const RIBBON_VERTEX = /* glsl */ `
  uniform float pixelSize, lift;
  attribute vec3 along;
  attribute float time;
  varying float passed;
  void main() {
    vec3 point = settle(position), toCamera = cameraPosition - point, across = cross(along, toCamera);
    float halfWidth = 1.6 * pixelSize * length(toCamera);
    passed = time;
    // Moved towards the camera, since a straight step cuts through a curved surface.
    place(point + halfWidth * across / max(length(across), 1e-9) + (lift + 3.0 * halfWidth) * normalize(toCamera));
  }
`;

const fragment = /* glsl */ `
  uniform vec3 colour;
  uniform float now;
  varying float passed;
  void main() {
    if (passed > now) discard;
    paint(colour, 0.9);
  }
`;

/** `track` has x, y, z and a time for each point. Each becomes two vertices, which the shader moves apart. */
export function ribbon(track: number[]): BufferGeometry {
  const count = track.length / 4, position = [], along = [], time = [], index = [];
  for (let point = 0; point < count; point++) {
    const before = 4 * Math.max(point - 2, 0), after = 4 * Math.min(point + 2, count - 1);
    for (const side of [-1, 1]) {
      position.push(...track.slice(4 * point, 4 * point + 3));
      along.push(...[0, 1, 2].map((axis) => side * (track[after + axis] - track[before + axis])));
      time.push(track[4 * point + 3]);
    }
    if (point > 0) index.push(...[-2, -1, 0, 0, -1, 1].map((offset) => 2 * point + offset));
  }
  return new BufferGeometry().setIndex(index)
    .setAttribute("position", new BufferAttribute(Float32Array.from(position), 3))
    .setAttribute("along", new BufferAttribute(Float32Array.from(along), 3))
    .setAttribute("time", new BufferAttribute(Float32Array.from(time), 1));
}

export const trailLayer: Layer = ({ store, stage, recording, ground, signal }) => {
  const { chunks } = recording;
  const colour = { value: new Color(SELECTION_COLOUR) }, lift = { value: ground.headroom / 10 };
  const uniforms = { colour, lift, pixelSize: { value: 0 }, now: { value: 0 } };
  const trail = new Mesh(ribbon([]), markMaterial({ vertex: RIBBON_VERTEX, fragment, uniforms }));
  // By chunk, for the agent `owner`. A chunk that cannot be read has no track.
  const tracks = new Map<number, Float32Array | undefined>();
  let owner: number | undefined, drawn = "", isReading = false, track: number[] = [];

  function lay(points: number[]): void {
    trail.geometry.dispose();
    trail.geometry = ribbon(points);
  }

  /** On a deforming surface the trail is a row of footprints, which go where the surface takes them. */
  function carryTrack(): number[] {
    const points = [];
    for (let at = 0; at < track.length; at += 4) {
      points.push(...ground.pointAt(track.slice(at, at + 3) as PosedPoint), track[at + 3]);
    }
    return points;
  }

  function wantedChunks(): number[] {
    const { span, selected } = store.get();
    if (!span || selected === undefined) return [];
    const reach = Math.min(MOST_AGENT_FRAMES / span.from.id.length, MOST_FRAMES);
    return [...chunks.keys()].filter((chunk) => {
      const { firstFrame, frameCount } = chunks[chunk];
      return firstFrame <= span.to.index && firstFrame + frameCount > span.from.index - reach;
    });
  }

  /** Reads one chunk at a time, the latest first, so that playback never waits behind more than one. */
  async function update(): Promise<void> {
    const { selected } = store.get(), wanted = wantedChunks();
    for (const chunk of tracks.keys()) if (selected !== owner || !wanted.includes(chunk)) tracks.delete(chunk);
    owner = selected;
    // Only an unbroken run is drawn: a line across a gap would be a way that nobody took.
    const gap = wanted.slice(0, -1).findLastIndex((chunk) => !tracks.get(chunk));
    const run = wanted.slice(gap + 1).filter((chunk) => tracks.get(chunk));
    if (drawn !== `${selected}:${run}`) {
      drawn = `${selected}:${run}`;
      track = run.flatMap((chunk) => [...tracks.get(chunk)!]);
      lay(recording.poses ? [] : track);
      stage.redraw();
    }
    const missing = wanted.findLast((chunk) => !tracks.has(chunk));
    if (isReading || missing === undefined || selected === undefined) return;
    isReading = true;
    // Playback tells of a damaged chunk. Here it only ends the trail.
    const part = await recording.ask("readTrack", missing, selected).catch(() => undefined);
    isReading = false;
    if (owner === selected) tracks.set(missing, part);
    await update();
  }

  store.watch(["selected", "span"], update, signal);
  stage.beforeDraw(() => {
    if (recording.poses && track.length > 0) lay(carryTrack());
    uniforms.pixelSize.value = stage.pixelSize();
    uniforms.now.value = store.get().time;
  }, signal);
  return trail;
};
