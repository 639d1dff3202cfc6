// A small planet with a town on it. Its streets are a part of their own, which lies just over the grass.
import { Document } from "@gltf-transform/core";
import { Color, MathUtils, Matrix4, Vector3 } from "three";
import { randomStream } from "../../src/math/random.ts";
import { icosphere } from "../../src/mesh/shapes/icosphere.ts";
import { Painted } from "./painted.ts";
import { addCloud, addFountain, addHouse, addLighthouse, addTree, type Site } from "./props.ts";

const RADIUS = 13, HALF_STREET = 1.7, SQUARE = 3.8, MONUMENT = 1;
const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
const SQUARES = AXES.flatMap((axis) => [axis, axis.clone().negate()]);
const CLOUDS = [[-1, 0.75, 0.2], [1, 0.55, -0.45], [-0.45, 1, -0.4], [1, -0.7, -0.3], [-1, -0.5, 0.4]];
const PONDS = [new Vector3(-1, -1, 1).normalize(), new Vector3(1, 1, -1).normalize()];

const metresBetween = (a: Vector3, b: Vector3): number => RADIUS * a.angleTo(b);
const toPond = (way: Vector3): number =>
  Math.min(...PONDS.map((pond) => metresBetween(way, pond))) - 3.6 - 0.4 * Math.sin(9 * way.x + 5 * way.y);

/** Metres from a direction's point to the nearest street, and less than 0 on it. Three streets go round the planet. */
function toStreet(way: Vector3): number {
  const toSquare = Math.min(...SQUARES.map((square) => metresBetween(way, square)));
  const toMiddle = RADIUS * Math.asin(Math.min(...way.toArray().map(Math.abs)));
  return Math.max(Math.min(toMiddle - HALF_STREET, toSquare - SQUARE), MONUMENT - toSquare);
}

function frameAt(way: Vector3, towards: Vector3): Matrix4 {
  const left = way.clone().cross(towards).normalize();
  return new Matrix4().makeBasis(left, way, left.clone().cross(way)).setPosition(way.clone().multiplyScalar(RADIUS));
}

/** Gives the ground that each thing covers. */
function build(solid: Painted, glowing: Painted): { way: Vector3; radius: number }[] {
  const random = randomStream(7), taken: { way: Vector3; radius: number }[] = [];
  const siteAt = (way: Vector3, towards: Vector3): Site => ({ solid, glowing, random, place: frameAt(way, towards) });
  SQUARES.forEach((way, i) => (i === 2 ? addLighthouse : addFountain)(siteAt(way, new Vector3(1, 1, 1))));
  function scatter(tries: number, radius: number, farthest: number, add: (site: Site) => void): void {
    for (let i = 0; i < tries; i++) {
      const way = new Vector3(random() - 0.5, random() - 0.5, random() - 0.5).normalize(), gap = toStreet(way) - radius;
      if (gap < 0 || gap > farthest || toPond(way) < radius) continue;
      if (taken.some((other) => metresBetween(way, other.way) < radius + other.radius)) continue;
      const parts = way.toArray(),
        nearest = parts.findIndex((part) => Math.abs(part) === Math.min(...parts.map(Math.abs)));
      add(siteAt(way, AXES[nearest].clone().multiplyScalar(-Math.sign(parts[nearest]))));
      taken.push({ way, radius });
    }
  }
  scatter(330, 1.9, 1.2, (site) => addHouse(site, 2.3 + 0.5 * random(), 2.1));
  scatter(520, 0.85, 9, (site) => addTree(site, 0.85 + 0.5 * random()));
  for (const way of CLOUDS) addCloud(siteAt(new Vector3(...way).normalize(), AXES[2]), 6.5);
  return taken;
}

function addGround(solid: Painted, streets: Painted, taken: ReturnType<typeof build>): void {
  const { positions, triangles } = icosphere(5), random = randomStream(3), first = solid.points.length;
  const ways = Array.from(
    { length: positions.length / 3 },
    (_, vertex) => new Vector3().fromArray(positions, 3 * vertex),
  );
  for (const way of ways) {
    const shade = taken.reduce(
      (light, other) =>
        light * (0.5 + 0.5 * MathUtils.smoothstep(metresBetween(way, other.way) / other.radius, 0.3, 1.4)),
      1,
    );
    const patch = 0.5 + 0.3 * Math.sin(11 * way.x + 3 * Math.sin(7 * way.y)) * Math.sin(9 * way.z) + 0.2 * random(),
      shore = toPond(way);
    const colour = new Color(0x4d9a3c).lerp(new Color(0x9ccb4f), patch).multiplyScalar(shade)
      .lerp(new Color(0xecd9a0), 1 - MathUtils.smoothstep(shore, 0.3, 0.8))
      .lerp(new Color(0x5cc6e0), 1 - MathUtils.smoothstep(shore, -0.3, 0.1))
      .lerp(new Color(0x1f78c2), 1 - MathUtils.smoothstep(shore, -2.2, -0.3));
    solid.addVertex(way.clone().multiplyScalar(RADIUS), colour);
  }
  for (const vertex of triangles) solid.triangles.push(first + vertex);

  // Each triangle is cut where it leaves the street. A vertex that is nearly on the edge counts as a little off it.
  const gaps = ways.map(toStreet).map((gap) => Math.abs(gap) < 0.04 ? 0.04 : gap), numbers = new Map<string, number>();
  function vertexBetween(inside: number, other: number): number {
    const key = `${inside} ${other}`, share = inside === other ? 0 : gaps[inside] / (gaps[inside] - gaps[other]);
    const point = ways[inside].clone().lerp(ways[other], share).setLength(RADIUS + 0.06);
    const colour = new Color(inside === other ? 0xeadfc8 : 0xb9a988).multiplyScalar(0.94 + 0.06 * random());
    if (!numbers.has(key)) numbers.set(key, streets.addVertex(point, colour));
    return numbers.get(key)!;
  }
  for (let at = 0; at < triangles.length; at += 3) {
    const ring = [0, 1, 2].flatMap((k) => {
      const a = triangles[at + k], b = triangles[at + (k + 1) % 3];
      return gaps[a] < 0
        ? [vertexBetween(a, a), ...gaps[b] < 0 ? [] : [vertexBetween(a, b)]]
        : gaps[b] < 0
        ? [vertexBetween(b, a)]
        : [];
    });
    for (let k = 2; k < ring.length; k++) streets.triangles.push(ring[0], ring[k - 1], ring[k]);
  }
}

export function createTown(): Document {
  const [solid, glowing, streets] = [0, 1, 2].map(() => new Painted()), document = new Document();
  addGround(solid, streets, build(solid, glowing));
  const scene = document.createScene("Town");
  for (const [name, painted] of Object.entries({ Streets: streets, Planet: solid, Lights: glowing })) {
    const primitive = painted.toPrimitive(document);
    if (painted === glowing) primitive.getMaterial()!.setEmissiveFactor([0.6, 0.38, 0.08]);
    scene.addChild(document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive)));
  }
  document.getRoot().setDefaultScene(scene);
  return document;
}
