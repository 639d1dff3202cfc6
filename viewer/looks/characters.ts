// Draws agents as animated characters, by instancing. The larger one is on the screen, the finer is its figure.
import {
  DynamicDrawUsage,
  Group,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  type IUniform,
  Mesh,
  Sphere,
  Vector3,
} from "three";
import { heightOf } from "../../src/recording/carriers.ts";
import { standingHeight } from "../../src/recording/looks.ts";
import { AgentState } from "../../src/recording/types.ts";
import type { Context } from "../context.ts";
import { type Characters, createInstances, type Instances, reshape } from "../layers/agent-instances.ts";
import { shadowShaders } from "../layers/agent-shaders.ts";
import { hasShadows, shadowShape } from "../layers/agent-shapes.ts";
import { MOST_NEAR, sightOf } from "../layers/near-agents.ts";
import { shownTime } from "../playback.ts";
import { markMaterial } from "../scene/materials.ts";
import { characterVertex } from "./character-shader.ts";
import { chanceOf, Gaits } from "./gait.ts";
import { createMaterial } from "./materials.ts";
import type { BakedCharacter } from "./poses.ts";

/** By level of detail: the least size in CSS pixels that is worth it, and the triangles that all its figures may take. */
const LEVELS = [{ pixels: 64, triangles: 150_000 }, { pixels: 20, triangles: 200_000 }, {
  pixels: 0,
  triangles: 2_500_000,
}];
/** In CSS pixels. A figure that would be smaller is enlarged. */
const SMALLEST_SIZE = 6;
/** Of the height: how much two agents differ at most. */
const HEIGHT_SPREAD = 0.1;

const attribute = (capacity: number) =>
  new InstancedBufferAttribute(new Float32Array(4 * capacity), 4).setUsage(DynamicDrawUsage);
const createBatchInstances = (capacity: number) => ({
  ...createInstances(capacity),
  gait: attribute(capacity),
  build: attribute(capacity),
});

/** The agents who are drawn with one level of one figure. */
class Batch {
  count = 0;
  instances = createBatchInstances(0);
  readonly shadows: Mesh<InstancedBufferGeometry>;
  readonly meshes: Mesh<InstancedBufferGeometry>[];

  constructor(readonly figure: BakedCharacter, readonly level: number, uniforms: Record<string, IUniform>) {
    const own = { ...uniforms, poses: { value: figure.poses }, vertexCount: { value: figure.vertexCount } };
    this.shadows = new Mesh(new InstancedBufferGeometry(), markMaterial({ ...shadowShaders, uniforms }));
    this.meshes = [
      ...figure.levels[level].shapes.map(({ material: index }) => {
        const material = createMaterial(figure.character.materials[index], figure.images, characterVertex, own);
        material.defines.IS_FAR = level === LEVELS.length - 1;
        return new Mesh(new InstancedBufferGeometry(), material);
      }),
      this.shadows,
    ];
  }

  /** Copies an instance of `all`, and gives its place here. */
  add(all: Instances, instance: number): number {
    if (this.count === this.instances.radius.count) this.#grow();
    for (const name in all) {
      this.instances[name as keyof Instances].copyAt(this.count, all[name as keyof Instances], instance);
    }
    return this.count++;
  }

  finish(castsShadows: boolean): void {
    for (const each of Object.values(this.instances)) each.needsUpdate = this.count > 0;
    for (const mesh of this.meshes) {
      mesh.geometry.instanceCount = this.count;
      mesh.visible = this.count > 0 && (castsShadows || mesh !== this.shadows);
    }
  }

  #grow(): void {
    const larger = createBatchInstances(2 * this.count + 64), { shapes } = this.figure.levels[this.level];
    for (const [name, { array }] of Object.entries(this.instances)) larger[name as keyof Instances].set(array);
    this.instances = larger;
    this.meshes.forEach((mesh, i) => reshape(mesh, shapes[i]?.shape ?? shadowShape(), larger));
  }
}

interface Candidate {
  instance: number;
  agentIndex: number;
  /** By level. */
  batches: Batch[];
  height: number;
  pixels: number;
}

/** `figures` are by the `look` of a group. */
export function drawCharacters(
  context: Context,
  shared: Record<string, IUniform>,
  figures: Map<unknown, BakedCharacter>,
): Characters {
  const { store, stage, recording } = context, { header } = recording, gaits = new Gaits(recording);
  const uniforms = { ...shared, recolouring: { value: 0 } }, bounds = new Sphere(new Vector3());
  const batchesOf = new Map([...figures].map(([look, figure]) => [
    look,
    LEVELS.map((_, level) => new Batch(figure, Math.min(level, figure.levels.length - 1), uniforms)),
  ]));
  const batchesOfGroup = header.groups.map(({ look }) => batchesOf.get(look)),
    allBatches = [...batchesOf.values()].flat();

  /** Those in sight. Those out of it are marked in `all`, since they need no peg either. */
  function findCandidates(all: Instances, leastPixels: number): Candidate[] {
    const { from } = store.get().span!,
      sight = sightOf(stage),
      pixelSize = stage.pixelSize(),
      candidates: Candidate[] = [];
    for (let agentIndex = 0, instance = -1; agentIndex < from.id.length; agentIndex++) {
      if (from.state[agentIndex] === AgentState.absent) continue;
      const id = from.id[agentIndex], batches = batchesOfGroup[header.agents.group[id]];
      instance++;
      if (!batches) continue;
      const { character } = batches[0].figure, height = standingHeight(character, header, id);
      const size = height * Math.max(1, character.reach),
        away = bounds.center.fromArray(all.fromFeet.array, 3 * instance).distanceTo(stage.camera.position);
      const pixels = size / (away * pixelSize);
      if (pixels < leastPixels) continue;
      // The blend may take it some way from here.
      bounds.radius = 2 * size * Math.max(1, SMALLEST_SIZE / pixels) + header.agents.speed[id] * recording.frameSeconds;
      if (sight.intersectsSphere(bounds)) candidates.push({ instance, agentIndex, batches, height, pixels });
      else all.colour.array[4 * instance + 3] = 1;
    }
    return candidates;
  }

  function add(all: Instances, batch: Batch, { instance, agentIndex, height, pixels }: Candidate, time: number): void {
    const { id: { [agentIndex]: id }, state } = store.get().span!.from,
      { stride, walkSeconds, idleSeconds } = batch.figure.character;
    const place = batch.add(all, instance), chance = chanceOf(id), standing = heightOf(header, id, AgentState.walking);
    const size = standing ? height : height * (1 + HEIGHT_SPREAD * (chanceOf(id ^ 0x5555) - 0.5));
    const stretch = standing ? heightOf(header, id, state[agentIndex])! / standing : 1;
    batch.instances.gait.set(gaits.of(agentIndex, stride * size, walkSeconds), 4 * place);
    batch.instances.build.setXYZW(
      place,
      size * Math.max(1, SMALLEST_SIZE / pixels),
      stretch,
      (time / idleSeconds + 13 * chance) % 1,
      chance,
    );
    all.colour.array[4 * instance + 3] = 1;
  }

  return {
    object: new Group().add(...allBatches.flatMap(({ meshes }) => meshes)),
    take(all) {
      const { span, colouring } = store.get(), isHuge = !hasShadows(span!.from.id.length), time = shownTime(context);
      const candidates = findCandidates(all, isHuge ? LEVELS[1].pixels : 0),
        left = LEVELS.map(({ triangles }) => triangles);
      const { near = [], far = [] } = Object.groupBy(
        candidates,
        ({ pixels }) => pixels >= LEVELS[1].pixels ? "near" : "far",
      );
      near.sort((one, other) => other.pixels - one.pixels);
      gaits.show(span!);
      uniforms.recolouring.value = colouring === "group" ? 0 : 0.85;
      for (const batch of allBatches) batch.count = 0;
      for (const candidate of isHuge ? near.slice(0, MOST_NEAR) : near.concat(far)) {
        const level = LEVELS.findIndex(({ pixels }, level) => candidate.pixels >= pixels && left[level] > 0),
          batch = candidate.batches[level];
        if (!batch) break;
        left[level] -= batch.figure.levels[batch.level].triangleCount;
        add(all, batch, candidate, time);
      }
      for (const batch of allBatches) batch.finish(isHuge);
    },
  };
}
