// Small glTF models whose every pose can be worked out on paper.
import { Document, WebIO } from "@gltf-transform/core";
import { InputError } from "../../../src/errors.ts";

export const QUARTER_ABOUT_Z = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
export const CORNERS = [0, 0, 0, 10, 0, 0, 10, 0, 10, 0, 0, 10];

/** A level square of 10 m. `add` makes an accessor, and `clip` a clip with one channel. */
export function square() {
  const document = new Document(), buffer = document.createBuffer().setURI("data.bin");
  const add = (type, values, Numbers = Float32Array) =>
    document.createAccessor().setType(type).setArray(Numbers.from(values)).setBuffer(buffer);
  const primitive = document.createPrimitive().setAttribute("POSITION", add("VEC3", CORNERS))
    .setIndices(add("SCALAR", [0, 2, 1, 0, 3, 2], Uint16Array));
  const mesh = document.createMesh().addPrimitive(primitive), node = document.createNode().setMesh(mesh);
  const scene = document.createScene().addChild(node);
  function clip(name, target, path, interpolation, times, values) {
    const type = { rotation: "VEC4", weights: "SCALAR" }[path] ?? "VEC3";
    const sampler = document.createAnimationSampler().setInterpolation(interpolation).setInput(add("SCALAR", times))
      .setOutput(add(type, values));
    const channel = document.createAnimationChannel().setTargetNode(target).setTargetPath(path).setSampler(sampler);
    document.createAnimation(name).addSampler(sampler).addChannel(channel);
  }
  return { document, scene, node, mesh, primitive, add, clip };
}

/**
 * "Fold" turns a joint at x = 5 by a quarter about z in 2 s. Vertex 1 follows it wholly, and vertex 2 by a fifth.
 * "Lift" raises vertex 2 by 4 m in 1 s, with a sparse morph target.
 */
export function rigged() {
  const model = square(), { document, scene, node, mesh, primitive, add, clip } = model;
  const hinge = document.createNode().setTranslation([5, 0, 0]), base = document.createNode().addChild(hinge);
  const shiftedBy = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
  scene.addChild(base);
  node.setSkin(
    document.createSkin().addJoint(base).addJoint(hinge)
      .setInverseBindMatrices(add("MAT4", [...shiftedBy(0), ...shiftedBy(-5)])),
  );
  const weights = [0, 255, 51, 0].flatMap((share) => [255 - share, share, 0, 0]);
  primitive.setAttribute("JOINTS_0", add("VEC4", Array(4).fill([0, 1, 0, 0]).flat(), Uint8Array))
    .setAttribute("WEIGHTS_0", add("VEC4", weights, Uint8Array).setNormalized(true));
  const lift = add("VEC3", Array(12).fill(0).with(7, 4)).setSparse(true);
  primitive.addTarget(document.createPrimitiveTarget().setAttribute("POSITION", lift));
  mesh.setWeights([0]);
  clip("Fold", hinge, "rotation", "LINEAR", [0, 2], [0, 0, 0, 1, ...QUARTER_ABOUT_Z]);
  clip("Lift", node, "weights", "LINEAR", [0, 1], [0, 1]);
  return model;
}

export const glbOf = ({ document }) => new WebIO().writeBinary(document);

export async function partsOf({ document }) {
  const { json, resources } = await new WebIO().writeJSON(document);
  return { json, binary: resources["data.bin"] };
}

export const jsonBytes = (json) => new TextEncoder().encode(JSON.stringify(json));

export const readerOf = (files) => (name) => {
  if (!Object.hasOwn(files, name)) throw new InputError({ message: `there is no file ${name}` });
  return files[name];
};
