// The glTF export: the surface, its scenery, and a node for each agent, obstacle and object in one animation.
import { Document, type Mesh, type Node, WebIO } from "@gltf-transform/core";
import { InputError } from "../../../errors.ts";
import { length } from "../../../math/vector.ts";
import { type Carriers, colourOfObject, createCarriers, everMoves, heightOf, NO_OBJECT } from "../../carriers.ts";
import { isMesh } from "../../format/contents.ts";
import type { Recording } from "../../reader.ts";
import { colourOfObstacle, everChanges, formOf, FORMS } from "../../solids.ts";
import type { RecordingHeader } from "../../types.ts";
import { animateAgent, groupMaker } from "./agents.ts";
import { orientGround } from "./ground.ts";
import { type Morphing, morphingOf } from "./moving.ts";
import { courseOf, ridingOf } from "./objects.ts";
import { keysOf } from "./obstacles.ts";
import { type AddChannel, addMaterial, addNumbers, addShape, channelMaker } from "./parts.ts";
import { posesOf } from "./poses.ts";
import { gatherTracks, MOST_POSES, TrackPoint, type TrackSelection } from "./tracks.ts";

/** In metres. Programs place a node with 32-bit floats, which are a millimetre apart out here. */
const FARTHEST_ORIGIN = 10_000;

/** In metres. A surface that is farther than this from where the agents walked gets a warning. */
const UNSEEN_GAP = 0.02;

const SURFACE_COLOUR = "#b4b8bf", SCENERY_COLOUR = "#9a9ba3";

export async function toGlb(
  recording: Recording,
  selection: TrackSelection,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { header } = recording, document = new Document();
  const fault = headerFault(header), place = { file: selection.file };
  if (fault) throw new InputError({ message: `the recording's header is damaged: ${fault}`, place });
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
  const morphing = header.motion && morphingOf(header, ground, { tracks, frameCount }, selection.file);
  const carriers = createCarriers(header), surface = document.createNode("Surface");
  const still = carriers
    ? ground.triangles.filter((_, corner) => carriers.ofFace[Math.floor(corner / 3)] === NO_OBJECT)
    : ground.triangles;
  if (still.length > 0) surface.setMesh(addSurface(document, header, still, morphing));
  root.addChild(surface);
  const addChannel = channelMaker(document, header);
  if (morphing?.targets.length) addChannel(surface, "weights", morphing.frames, morphing.weights);
  if (morphing && morphing.gap > UNSEEN_GAP) {
    const kept = `the surface's motion is cut down to ${morphing.targets.length} shapes`;
    warnings.push(`${kept}, so between them it is up to ${morphing.gap.toFixed(2)} m off; a shorter run is more exact`);
  }
  if (header.scenery?.triangles.length) root.addChild(addScenery(document, header));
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
  return { bytes: await new WebIO().writeBinary(document), warnings };
}

/** What a valid file relies on, beyond what the reader checks. Another program may have written the recording. */
function headerFault({ surface, scenery, groups, agents }: RecordingHeader): string | undefined {
  if (surface.triangles.length === 0) return "its surface has no faces";
  if (!surface.positions.every(Number.isFinite)) return "a vertex of its surface has no place";
  if (scenery && !isMesh(scenery)) return "its scenery is broken";
  if (agents.group.some((group) => group >= groups.length)) return "an agent has no group";
  if (agents.group.some((_, id) => !Number.isFinite(agents.radius[id]))) return "an agent has no radius";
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

function addSurface(
  document: Document,
  { surface, origin }: RecordingHeader,
  triangles: Uint32Array,
  morphing?: Morphing,
): Mesh {
  const positions = morphing?.start ?? Float32Array.from(surface.positions, (value, i) => value - origin[i % 3]);
  const primitive = document.createPrimitive().setAttribute("POSITION", addNumbers(document, "VEC3", positions))
    .setIndices(addNumbers(document, "SCALAR", new Uint32Array(triangles)))
    .setMaterial(addMaterial(document, "Surface", SURFACE_COLOUR).setDoubleSided(true));
  const targets = morphing?.targets ?? [];
  targets.forEach((moves, index) => {
    const target = document.createPrimitiveTarget(`Shape ${index + 1}`);
    primitive.addTarget(target.setAttribute("POSITION", addNumbers(document, "VEC3", moves)));
  });
  return document.createMesh("Surface").addPrimitive(primitive).setWeights(targets.map(() => 0));
}

function addScenery(document: Document, { scenery, origin }: RecordingHeader): Node {
  const positions = Float32Array.from(scenery!.positions, (value, i) => value - origin[i % 3]);
  const primitive = document.createPrimitive().setAttribute("POSITION", addNumbers(document, "VEC3", positions))
    .setIndices(addNumbers(document, "SCALAR", new Uint32Array(scenery!.triangles)))
    .setMaterial(addMaterial(document, "Scenery", SCENERY_COLOUR));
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
