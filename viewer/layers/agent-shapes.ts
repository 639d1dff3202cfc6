// Shapes for an agent of radius 1 who stands at the origin, with y up and z ahead.
import { BufferAttribute, type BufferGeometry, LatheGeometry, SphereGeometry, Vector2 } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";

/** Above this many agents, each gets 8 triangles in place of 150. */
const MOST_FIGURES = 20_000;

/** `pale` is how far a part's colour goes from the agent's towards white. */
function part(geometry: BufferGeometry, pale: number): BufferGeometry {
  const shades = new Float32Array(geometry.getAttribute("position").count).fill(pale);
  return geometry.deleteAttribute("uv").setAttribute("pale", new BufferAttribute(shades, 1));
}

function turned(profile: [radius: number, height: number][], segments: number): BufferGeometry {
  return new LatheGeometry(profile.map(([radius, height]) => new Vector2(radius, height)), segments);
}

/** Shoulders that are wider than the chest is deep, and a pale face, show which way it looks. */
function figure(): BufferGeometry {
  return mergeGeometries([
    part(turned([[0.55, 0], [1, 2.5], [0.85, 3.1], [0, 3.4]], 8).scale(1, 1, 0.68), 0),
    part(new SphereGeometry(0.62, 8, 6).translate(0, 3.9, 0.1), 0),
    part(new SphereGeometry(0.44, 6, 3).translate(0, 3.9, 0.44), 0.85),
  ]);
}

function spindle(): BufferGeometry {
  return part(turned([[0, -1.5], [1, 2.6], [0, 4.2]], 4).scale(1, 1, 0.75), 0);
}

export function shapeFor(agentCount: number): BufferGeometry {
  return agentCount > MOST_FIGURES ? spindle() : figure();
}
