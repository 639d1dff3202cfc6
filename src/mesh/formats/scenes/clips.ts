// From three's clips to the animations of a glTF-Transform document.
import type { Document, GLTF, Node } from "@gltf-transform/core";
import { type AnimationClip, type KeyframeTrack, LinearInterpolant, type Object3D } from "three";

const PATHS = new Map<string, GLTF.AnimationChannelTargetPath>([
  ["position", "translation"],
  ["quaternion", "rotation"],
  ["scale", "scale"],
]);

export function addClips(document: Document, clips: AnimationClip[], nodes: Map<Object3D, Node>): void {
  // A track names its object by its id, or else by its name, of which the first one counts.
  const targets = new Map([...nodes].reverse().flatMap(([{ name, uuid }, node]) => [[name, node], [uuid, node]]));
  const morphed = new Map([...nodes].flatMap(([{ name }, node]) => node.getWeights().length > 0 ? [[name, node]] : []));
  for (const { name, tracks } of clips.filter(({ tracks }) => tracks.length > 0)) {
    const animation = document.createAnimation(name), morphs = new Map<Node, KeyframeTrack[]>();
    // A clip starts at its first key, which need not be at the start of the file's time.
    const start = tracks.reduce((first, { times }) => Math.min(first, times[0]), Infinity);
    const add = (
      node: Node,
      path: GLTF.AnimationChannelTargetPath,
      times: Iterable<number>,
      values: Iterable<number>,
    ) => {
      const sampler = document.createAnimationSampler()
        .setInput(document.createAccessor().setArray(Float32Array.from(times, (time) => time - start)))
        .setOutput(document.createAccessor().setArray(Float32Array.from(values)));
      const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
      animation.addSampler(sampler).addChannel(channel);
    };
    for (const track of tracks) {
      const [, target, property, morph] = track.name.match(/^(.*)\.(\w+)(?:\[(\d+)\])?$/s) ?? [];
      const node = (morph ? morphed : targets).get(target), path = PATHS.get(property);
      if (node && path) add(node, path, track.times, track.values);
      else if (node && morph) morphs.set(node, Object.assign(morphs.get(node) ?? [], { [morph]: track }));
    }
    // three has a track for each morph target, and glTF one for all those of a node.
    for (const [node, own] of morphs) {
      const times = [...new Set(own.flatMap(({ times }) => [...times]))].sort((a, b) => a - b);
      const curves = own.map((track) => new LinearInterpolant(track.times, track.values, 1));
      const weightsAt = (time: number) => node.getWeights().map((weight, i) => curves[i]?.evaluate(time)[0] ?? weight);
      add(node, "weights", times, times.flatMap(weightsAt));
    }
  }
}
