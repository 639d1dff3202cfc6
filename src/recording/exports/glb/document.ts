// The glTF export: the surface, its scenery, and a node for each agent, obstacle and object in one animation.
import { Document, type Node, WebIO } from "@gltf-transform/core";
import { InputError } from "../../../errors.ts";
import { length } from "../../../math/vector.ts";
import { type Carriers, colourOfObject, createCarriers, everMoves, heightOf } from "../../carriers.ts";
import type { Recording } from "../../reader.ts";
import { colourOfObstacle, everChanges, formOf, FORMS } from "../../solids.ts";
import type { RecordingHeader } from "../../types.ts";
import { orientGround } from "../ground.ts";
import { expectScene } from "../header.ts";
import { courseOf, keysOf } from "../keys.ts";
import { FARTHEST_ORIGIN, SCENERY_GREY } from "../scene.ts";
import { animateAgent, groupMaker } from "./agents.ts";
import { EXTENSIONS } from "./materials.ts";
import { morphingOf } from "./moving.ts";
import { ridingOf } from "./objects.ts";
import { type AddChannel, addMaterial, addNumbers, addShape, channelMaker } from "./parts.ts";
import { posesOf } from "./poses.ts";
import { addSurface, surfacePartsOf } from "./surface.ts";
import { gatherTracks, MOST_POSES, TrackPoint, type TrackSelection } from "./tracks.ts";

/** In metres. A surface that is farther than this from where the agents walked gets a warning. */
const UNSEEN_GAP = 0.02;

export async function toGlb(
  recording: Recording,
  selection: TrackSelection,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { header } = recording, document = new Document();
  const place = { file: selection.file };
  expectScene(header, selection.file);
  const moving = header.objects?.filter(everMoves).length ?? 0;
  const changing = moving + (header.obstacles?.filter(everChanges).length ?? 0);
  if (changing * recording.frameCount > MOST_POSES) {
    const kinds = moving > 0 ? "objects and obstacles" : "obstacles";
    const message = `a .glb file cannot take ${changing} ${kinds} that change over ${recording.frameCount} frames`;
    throw new InputError({ message, place, hint: "Record fewer frames." });
  }
  const { tracks, frameCount } = await gatherTracks(recording, selection);
  document.createBuffer();
  const ground = orientGround(header.surface, header.up), { root, warnings } = addRoot(document, header);
  const { model } = await recording.readLooks(), carriers = createCarriers(header);
  const parts = surfacePartsOf(header, ground, carriers, model);
  const vertexCount = parts.primitives.reduce((sum, { vertices }) => sum + vertices.length, 0);
  const morphing = header.motion && morphingOf(header, ground, { tracks, frameCount }, vertexCount, selection.file);
  const surface = document.createNode("Surface");
  if (parts.primitives.length > 0) surface.setMesh(addSurface(document, header, parts, morphing, warnings));
  root.addChild(surface);
  const addChannel = channelMaker(document, header);
  if (morphing?.targets.length) addChannel(surface, "weights", morphing.frames, morphing.weights);
  if (morphing && morphing.gap > UNSEEN_GAP) {
    const kept = `the surface's motion is cut down to ${morphing.targets.length} shapes`;
    warnings.push(`${kept}, so between them it is up to ${morphing.gap.toFixed(2)} m off; a shorter run is more exact`);
  }
  if (header.scenery?.triangles.length && !parts.hasScenery) root.addChild(addScenery(document, header));
  if (header.obstacles?.length) root.addChild(addObstacles(document, header, addChannel, frameCount));
  if (carriers && header.objects?.length) root.addChild(addObjects(document, header, carriers, addChannel, frameCount));

  const groupAt = groupMaker(document, header, root);
  for (const [index, track] of tracks.entries()) {
    const { parent, mesh } = groupAt(header.agents.group[track.id]);
    const node = document.createNode(`Agent ${track.id}`).setMesh(mesh).setExtras({ id: track.id });
    parent.addChild(node);
    const poses = posesOf(track, ground, carriers ? ridingOf(track, ground, carriers) : morphing?.stances[index]);
    const heightAt = (i: number) => heightOf(header, track.id, track.points[TrackPoint.stride * i + TrackPoint.state]);
    animateAgent(addChannel, node, poses, header.agents.radius[track.id], heightAt, frameCount);
  }
  return { bytes: await new WebIO().registerExtensions(EXTENSIONS).writeBinary(document), warnings };
}

/** The node within which everything is in the mesh's axes, and in metres from the header's origin. */
function addRoot(document: Document, { name, origin, up }: RecordingHeader): { root: Node; warnings: string[] } {
  const root = document.createNode(name).setExtras({ origin }), [x, y, z] = origin;
  document.getRoot().setDefaultScene(document.createScene(name).addChild(root));
  if (up === "z") root.setRotation([-Math.SQRT1_2, 0, 0, Math.SQRT1_2]);
  if (length(origin) > FARTHEST_ORIGIN) {
    return {
      root,
      warnings: [`to keep its precision, the scene is moved so that [${origin.join(", ")}] is its origin`],
    };
  }
  return { root: root.setTranslation(up === "z" ? [x, z, -y] : [x, y, z]), warnings: [] };
}

function addScenery(document: Document, { scenery, origin }: RecordingHeader): Node {
  const positions = Float32Array.from(scenery!.positions, (value, i) => value - origin[i % 3]);
  const primitive = document.createPrimitive().setAttribute("POSITION", addNumbers(document, "VEC3", positions))
    .setIndices(addNumbers(document, "SCALAR", new Uint32Array(scenery!.triangles)))
    .setMaterial(addMaterial(document, "Scenery", SCENERY_GREY));
  return document.createNode("Scenery").setMesh(document.createMesh("Scenery").addPrimitive(primitive));
}

/** Those of one form and colour share a mesh. */
function addObstacles(document: Document, header: RecordingHeader, addChannel: AddChannel, frameCount: number): Node {
  const parent = document.createNode("Obstacles");
  for (const [colour, alike] of Map.groupBy(header.obstacles!, colourOfObstacle)) {
    const material = addMaterial(document, everChanges(alike[0]) ? "Changing obstacles" : "Obstacles", colour);
    for (const [form, obstacles] of Map.groupBy(alike, formOf)) {
      const mesh = document.createMesh(form).addPrimitive(addShape(document, FORMS[form]()).setMaterial(material));
      for (const obstacle of obstacles) {
        const { places, sizes } = keysOf(obstacle, header, frameCount), [x, y, z] = places.values;
        const node = document.createNode(obstacle.name).setMesh(mesh).setTranslation([x, y, z]);
        parent.addChild(node.setScale([sizes.values[0], sizes.values[1], sizes.values[2]]));
        if (places.frames.length > 1) addChannel(node, "translation", places.frames, places.values);
        if (sizes.frames.length > 1) addChannel(node, "scale", sizes.frames, sizes.values);
      }
    }
  }
  return parent;
}

function addObjects(
  document: Document,
  header: RecordingHeader,
  carriers: Carriers,
  addChannel: AddChannel,
  frameCount: number,
): Node {
  const parent = document.createNode("Objects");
  for (const [index, object] of header.objects!.entries()) {
    const { name, mesh: { positions, triangles } } = object;
    if (triangles.length === 0) continue;
    const primitive = document.createPrimitive()
      .setAttribute("POSITION", addNumbers(document, "VEC3", Float32Array.from(positions)))
      .setIndices(addNumbers(document, "SCALAR", new Uint32Array(triangles)))
      .setMaterial(addMaterial(document, name, colourOfObject(object)).setDoubleSided(true));
    const { places, turns } = courseOf(header, carriers, index, frameCount), [x, y, z] = places.values;
    const node = document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive));
    parent.addChild(
      node.setTranslation([x, y, z]).setRotation([turns.values[0], turns.values[1], turns.values[2], turns.values[3]]),
    );
    if (places.frames.length > 1) addChannel(node, "translation", places.frames, places.values);
    if (turns.frames.length > 1) addChannel(node, "rotation", turns.frames, turns.values);
  }
  return parent;
}
