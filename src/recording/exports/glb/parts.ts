// What every node of the glTF is made of: accessors, materials, shapes and animation channels.
import {
  type Accessor,
  type Animation,
  Document,
  type GLTF,
  type Material,
  type Node,
  type Primitive,
} from "@gltf-transform/core";
import type { BufferGeometry } from "three";
import type { RecordingHeader } from "../../types.ts";
import { linearColour } from "../scene.ts";

const CHANNEL_TYPES = { translation: "VEC3", rotation: "VEC4", scale: "VEC3", weights: "SCALAR" } as const;

type Numbers = Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

export type AddChannel = (node: Node, path: keyof typeof CHANNEL_TYPES, frames: number[], values: Numbers) => void;

export function addNumbers(document: Document, type: GLTF.AccessorType, numbers: Numbers): Accessor {
  return document.createAccessor().setType(type).setArray(numbers).setBuffer(document.getRoot().listBuffers()[0]);
}

export function addMaterial(document: Document, name: string, colour: string): Material {
  return document.createMaterial(name).setBaseColorFactor([...linearColour(colour), 1]).setMetallicFactor(0)
    .setRoughnessFactor(0.8);
}

export function addShape(document: Document, { attributes: { position, normal }, index }: BufferGeometry): Primitive {
  return document.createPrimitive().setIndices(addNumbers(document, "SCALAR", Uint32Array.from(index!.array)))
    .setAttribute("POSITION", addNumbers(document, "VEC3", Float32Array.from(position.array)))
    .setAttribute("NORMAL", addNumbers(document, "VEC3", Float32Array.from(normal.array)));
}

/** The animation comes with its first channel, since an empty one is not valid. */
export function channelMaker(document: Document, { name, step, stepsPerFrame }: RecordingHeader): AddChannel {
  const clocks = new Map<string, Accessor>();
  let animation: Animation | undefined;
  return (node, path, frames, values) => {
    animation ??= document.createAnimation(name);
    // Agents who are there for the same frames share their times.
    const isUnbroken = frames.at(-1)! - frames[0] === frames.length - 1;
    const key = isUnbroken ? `${frames[0]} to ${frames.at(-1)}` : frames.join();
    if (!clocks.has(key)) {
      clocks.set(key, addNumbers(document, "SCALAR", Float32Array.from(frames, (at) => at * step * stepsPerFrame)));
    }
    const sampler = document.createAnimationSampler().setInterpolation(path === "scale" ? "STEP" : "LINEAR")
      .setInput(clocks.get(key)!).setOutput(addNumbers(document, CHANNEL_TYPES[path], values));
    const channel = document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  };
}
