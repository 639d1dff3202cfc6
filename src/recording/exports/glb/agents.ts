// The glTF's nodes for groups and their agents.
import { Document, type Mesh, type Node } from "@gltf-transform/core";
import type { RecordingHeader } from "../../types.ts";
import { createFigure, FIGURE_HEIGHT, VISOR_COLOUR } from "../figure.ts";
import { type AddChannel, addMaterial, addShape } from "./parts.ts";
import { presenceOf, type TrackPoses } from "./poses.ts";

/** Gives a group's node and the mesh of its agents. Only what is asked for goes into the file. */
export function groupMaker(document: Document, { groups }: RecordingHeader, root: Node) {
  const made = new Map<number, { parent: Node; mesh: Mesh }>();
  return (group: number): { parent: Node; mesh: Mesh } => {
    if (made.has(group)) return made.get(group)!;
    const { name, color } = groups[group], { body, visor } = createFigure(), parent = document.createNode(name);
    const mesh = document.createMesh(name).addPrimitive(
      addShape(document, body).setMaterial(addMaterial(document, name, color)),
    )
      .addPrimitive(addShape(document, visor).setMaterial(addMaterial(document, `${name} visor`, VISOR_COLOUR)));
    root.addChild(parent);
    made.set(group, { parent, mesh });
    return { parent, mesh };
  };
}

/** Sets the node in its first pose, and adds the others to the animation. `heightAt` takes a point. */
export function animateAgent(
  addChannel: AddChannel,
  node: Node,
  { frames, feet, turns }: TrackPoses,
  radius: number,
  heightAt: (i: number) => number | undefined,
  frameCount: number,
): void {
  // Core glTF cannot hide a node, so an absent agent has no size.
  const keys = new Map<number, number[]>();
  for (const { frame, isThere } of presenceOf(frames, frameCount)) if (!isThere) keys.set(frame, [0, 0, 0]);
  frames.forEach((frame, i) => {
    const height = heightAt(i);
    if (frames[i - 1] === frame - 1 && height === heightAt(i - 1)) return;
    keys.set(frame, [radius, height ? height / FIGURE_HEIGHT : radius, radius]);
  });
  const changes = [...keys.keys()].sort((a, b) => a - b);
  const sizes = Float32Array.from(changes.flatMap((frame) => keys.get(frame)!));
  node.setTranslation([feet[0], feet[1], feet[2]]).setRotation([turns[0], turns[1], turns[2], turns[3]])
    .setScale([sizes[0], sizes[1], sizes[2]]);
  addChannel(node, "translation", frames, feet);
  addChannel(node, "rotation", frames, turns);
  if (changes.length > 1) addChannel(node, "scale", changes, sizes);
}
