// The houses, towers and trees of the town. Each stands at the origin with y up, and faces z.
import {
  BoxGeometry,
  type BufferGeometry,
  Color,
  ConeGeometry,
  CylinderGeometry,
  IcosahedronGeometry,
  MathUtils,
  type Matrix4,
  PlaneGeometry,
} from "three";
import type { Random } from "../../src/math/random.ts";
import type { Painted } from "./painted.ts";

export interface Site {
  solid: Painted;
  glowing: Painted;
  place: Matrix4;
  random: Random;
}

const WALLS = [0xf6e7cb, 0xf4c95d, 0xf2a27e, 0xfaf6ee, 0xa9d3e0, 0xeec1c4],
  ROOFS = [0xc8452d, 0xb5382b, 0xd9683a, 0x3f5a7a];
const LEAVES = [0x4f9d45, 0x6fb54a, 0x3e8c4a, 0xf0a93a, 0xf29bb2], WOOD = 0x6b4630;
/** Metres by which things reach into the ground, which curves away under them. */
const FOOTING = 0.5;

const oneOf = (choices: number[], random: Random): number => choices[Math.floor(random() * choices.length)];

/** It is darker towards `low`, where less light would reach. */
function add({ solid, place }: Site, shape: BufferGeometry, colour: number, low = -FOOTING, high = 1.6): void {
  solid.add(
    shape,
    place,
    ({ y }) => new Color(colour).multiplyScalar(0.55 + 0.45 * MathUtils.smoothstep(y, low, high)),
  );
}

function addWindow(site: Site, x: number, y: number, away: number, turn: number): void {
  const pane = new PlaneGeometry(0.42, 0.58).translate(x, y, away + 0.03).rotateY(turn);
  if (site.random() < 0.55) site.glowing.add(pane, site.place, () => new Color(0xffd36b));
  else add(site, pane, 0x35506b);
}

export function addHouse(site: Site, width: number, depth: number): void {
  const { random } = site, storeys = random() < 0.45 ? 2 : 1, height = 0.9 + 1.25 * storeys, rise = 0.5 * depth;
  const wall = oneOf(WALLS, random), roof = oneOf(ROOFS, random);
  const prism = (length: number, span: number, top: number): BufferGeometry =>
    new CylinderGeometry(1, 1, length, 3).rotateX(-Math.PI / 2).rotateY(Math.PI / 2).translate(0, 0.5, 0).scale(
      1,
      top / 1.5,
      span / Math.sqrt(3),
    );
  add(site, new BoxGeometry(width, height + FOOTING, depth, 1, 2).translate(0, (height - FOOTING) / 2, 0), wall);
  add(site, prism(width - 0.02, depth, rise).translate(0, height + 0.01, 0), wall);
  for (const side of [-1, 1]) {
    const slope = new BoxGeometry(width + 0.36, 0.12, 0.71 * depth + 0.3).translate(
      0,
      0.05,
      side * (0.355 * depth + 0.12),
    );
    add(site, slope.rotateX(side * Math.PI / 4).translate(0, height + rise, 0), roof, height - 1.2, height + rise);
  }
  add(site, new BoxGeometry(0.32, 1, 0.32).translate(0.28 * width, height + 0.8 * rise, -0.2 * depth), 0xd8c8b4);
  add(site, new PlaneGeometry(0.62, 1.7).translate(-0.2 * width, 0.65, depth / 2 + 0.03), WOOD);
  for (let storey = 0; storey < storeys; storey++) {
    const y = 1.2 + 1.3 * storey;
    for (const x of storey > 0 ? [-0.22, 0.22] : [0.22]) addWindow(site, x * width, y, depth / 2, 0);
    for (const x of [-0.22, 0.22]) addWindow(site, x * width, y, depth / 2, Math.PI);
    for (const side of [-1, 1]) addWindow(site, 0, y, width / 2, side * Math.PI / 2);
  }
}

export function addLighthouse(site: Site): void {
  for (let band = 0; band < 5; band++) {
    const drum = new CylinderGeometry(0.92 - 0.07 * band, 0.99 - 0.07 * band, 1.09, 14).translate(
      0,
      0.3 + 1.1 * band,
      0,
    );
    add(site, drum, band % 2 ? 0xd63b2f : 0xfaf6ee);
  }
  add(site, new CylinderGeometry(0.95, 0.8, 0.2, 14).translate(0, 5.36, 0), 0x39424e);
  site.glowing.add(
    new CylinderGeometry(0.48, 0.48, 0.7, 10).translate(0, 5.82, 0),
    site.place,
    () => new Color(0xffe08a),
  );
  add(site, new ConeGeometry(0.75, 0.8, 14).translate(0, 6.58, 0), 0xd63b2f);
}

export function addFountain(site: Site): void {
  add(site, new CylinderGeometry(0.95, 1, 0.7, 14).translate(0, 0.05, 0), 0xd9d2c4, -0.6, 0.3);
  add(site, new CylinderGeometry(0.8, 0.8, 0.1, 14).translate(0, 0.37, 0), 0x45b4e0, -1, 0);
  add(site, new CylinderGeometry(0.42, 0.1, 0.8, 10).translate(0, 0.83, 0), 0xe9e3d6, -1, 1);
  add(site, new ConeGeometry(0.3, 0.7, 8).translate(0, 1.59, 0), 0xa8e2f5, -1, 0);
}

export function addTree(site: Site, size: number): void {
  const { random } = site;
  add(site, new CylinderGeometry(0.08, 0.13, 1.4 * size, 5).translate(0, 0.55 * size, 0), WOOD);
  if (random() < 0.4) {
    for (let tier = 0; tier < 3; tier++) {
      const y = (1.2 + 0.6 * tier) * size;
      add(
        site,
        new ConeGeometry((0.75 - 0.17 * tier) * size, 1.2 * size, 7).translate(0, y, 0),
        0x2c7a4b,
        y - size,
        y + 0.3 * size,
      );
    }
    return;
  }
  const colour = oneOf(LEAVES, random);
  for (const [x, y, z, radius] of [[0, 1.75, 0, 0.72], [0.42, 1.35, 0.2, 0.48], [-0.38, 1.42, -0.2, 0.5]]) {
    add(
      site,
      new IcosahedronGeometry(radius * size, 1).translate(x * size, y * size, z * size),
      colour,
      0.7 * size,
      2.2 * size,
    );
  }
}

export function addCloud(site: Site, height: number): void {
  for (const [x, z, radius] of [[0, 0, 0.85], [0.95, 0.1, 0.62], [-0.9, -0.1, 0.58], [1.6, 0, 0.36], [0.2, 0.6, 0.5]]) {
    const puff = new IcosahedronGeometry(radius, 1).scale(1, 0.75, 1).translate(x, height + 0.5 * radius, z);
    add(site, puff, 0xffffff, height - 2, height + 0.5);
  }
}
