// Lines that lie on the surface, and go with it.
import { BufferAttribute, BufferGeometry, Color, Mesh, type Vector3 } from "three";
import type { Context } from "../context.ts";
import { attach } from "./attach.ts";
import type { Hit } from "./ground.ts";
import { markMaterial } from "./materials.ts";

const vertex = /* glsl */ `
  uniform float pixelSize;
  attribute vec3 along;
  void main() {
    vec3 point = settle(position), toCamera = cameraPosition - point, across = cross(along, toCamera);
    float halfWidth = 1.6 * pixelSize * length(toCamera);
    place(point + halfWidth * across / max(length(across), 1e-9) + 3.0 * halfWidth * normalize(toCamera));
  }
`;

const fragment = /* glsl */ `
  uniform vec3 colour;
  void main() { paint(colour, 0.95); }
`;

/** On a terrain a segment is cut up, so that it can follow the ground that is shown. */
function cutUp(ends: Hit[], pieces = 32): Vector3[] {
  return ends.flatMap(({ point }, end) =>
    end % 2
      ? []
      : Array.from({ length: 2 * pieces }, (_, k) => point.clone().lerp(ends[end + 1].point, Math.ceil(k / 2) / pieces))
  );
}

/** Each pair of `ends` is a segment on the surface. */
export function drawLine(context: Context, ends: Hit[], colour: number): Mesh {
  return drawStrips(context, context.ground.settle ? cutUp(ends) : ends.map((end) => attach(context, end)), colour);
}

/** Each pair of `points` becomes a strip that keeps its width on the screen. They may move with the surface. */
export function drawStrips({ stage, ground, signal }: Context, points: Vector3[], colour: number): Mesh {
  const [position, along] = [0, 1].map(() => new BufferAttribute(new Float32Array(6 * points.length), 3));
  const geometry = new BufferGeometry().setAttribute("position", position).setAttribute("along", along)
    .setIndex(points.flatMap((_, end) => end % 2 ? [] : [0, 1, 2, 2, 1, 3].map((corner) => 2 * end + corner)));
  function lay(): void {
    points.forEach((point, end) => {
      const way = points[end | 1].clone().sub(points[end & ~1]).normalize();
      for (const side of [0, 1]) {
        point.toArray(position.array, 3 * (2 * end + side));
        way.negate().toArray(along.array, 3 * (2 * end + side));
      }
    });
    position.needsUpdate = along.needsUpdate = true;
  }
  const uniforms = { colour: { value: new Color(colour) }, pixelSize: { value: 0 } };
  lay();
  stage.beforeDraw(() => {
    if (ground.geometry !== ground.rest) lay();
    uniforms.pixelSize.value = stage.pixelSize();
  }, signal);
  return Object.assign(new Mesh(geometry, markMaterial({ vertex, fragment, uniforms })), { frustumCulled: false });
}
