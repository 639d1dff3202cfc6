// A small animated glTF whose feet are easy to find: a red left foot, a blue right one, and a green body above.
import { Document, WebIO } from "@gltf-transform/core";
import { BoxGeometry } from "three";

/** It is 2 units tall, and covers 2 in a cycle of its walk. `facing` turns it about y, and with `travels` its clip goes along. */
export async function walkerGlb({ facing = 0, travels = false } = {}) {
  const document = new Document(), buffer = document.createBuffer();
  const numbers = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const root = document.createNode().setRotation([0, Math.sin(facing / 2), 0, Math.cos(facing / 2)]),
    mover = document.createNode();
  function box(size, at, colour) {
    const { attributes, index } = new BoxGeometry(...size).translate(...at);
    const primitive = document.createPrimitive().setAttribute("POSITION", numbers("VEC3", attributes.position.array))
      .setIndices(numbers("SCALAR", index.array)).setMaterial(
        document.createMaterial().setBaseColorFactor([...colour, 1]),
      );
    const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
    mover.addChild(node);
    return node;
  }
  const clips = Object.fromEntries(["Rest", "Stroll"].map((name) => [name, document.createAnimation(name)]));
  function animate(clip, node, places) {
    const times = Float32Array.from(places, (_, key) => key / (places.length - 1));
    const sampler = document.createAnimationSampler().setInput(numbers("SCALAR", times)).setOutput(
      numbers("VEC3", Float32Array.from(places.flat())),
    );
    clips[clip].addSampler(sampler).addChannel(
      document.createAnimationChannel().setTargetNode(node).setTargetPath("translation").setSampler(sampler),
    );
  }
  const body = box([0.2, 1, 0.2], [0, 1.5, 0], [0, 1, 0]), cycle = [[0, 0, 0.5], [0, 0, 0], [0, 0, -0.5], [0, 0.3, 0]];
  animate("Stroll", box([0.2, 0.1, 0.2], [0.3, 0.05, 0], [1, 0, 0]), [0, 1, 2, 3, 0].map((key) => cycle[key]));
  animate("Stroll", box([0.2, 0.1, 0.2], [-0.3, 0.05, 0], [0, 0, 1]), [2, 3, 0, 1, 2].map((key) => cycle[key]));
  if (travels) animate("Stroll", mover, [[0, 0, 0], [0, 0, 2]]);
  animate("Rest", body, [[0, 0, 0], [0, 0, 0.8], [0, 0, 0]]);
  document.createScene().addChild(root.addChild(mover));
  return await new WebIO().writeBinary(document);
}
