// A COLLADA file as a three.js scene.
import { DOMParser, ParseError } from "@xmldom/xmldom";
import { Group, Matrix4, MeshBasicMaterial, Texture } from "three";
// @ts-types="./loaders.d.ts"
import { ColladaComposer, type ColladaLibrary } from "three/addons/loaders/collada/ColladaComposer.js";
// @ts-types="./loaders.d.ts"
import { ColladaParser } from "three/addons/loaders/collada/ColladaParser.js";
import { InputError } from "../../../errors.ts";
import { ModelDamage, tooLarge } from "../../../scenario/damage.ts";
import { colladaImageName } from "../../../scenario/scene-links.ts";
import { decodeText } from "../../../scenario/text.ts";
import { plainPrimitives } from "./collada-primitives.ts";
import { type LoadedScene, uprightInMetres, withGlobals } from "./scene.ts";

const MOST_NODES = 500_000;
const TURNS: Record<string, Matrix4> = {
  Z_UP: new Matrix4().makeRotationX(-Math.PI / 2),
  X_UP: new Matrix4().makeRotationZ(Math.PI / 2),
};

export function loadCollada(bytes: Uint8Array, file: string): LoadedScene {
  const document = parseXml(decodeText(bytes), file);
  plainPrimitives(document, file);
  const images = { load: (address: string) => Object.assign(new Texture(), { name: colladaImageName(address) }) };
  const globals = {
    DOMParser: class {
      parseFromString = () => document;
    },
  };
  return withGlobals(globals, () => {
    const { library, asset, collada } = new ColladaParser().parse(" ");
    requireFewNodes(library, file);
    const { scene, animations } = new Composer(library, collada, images, images).compose();
    scene.name = "";
    return {
      root: uprightInMetres(scene, TURNS[asset.upAxis.trim().toUpperCase()] ?? new Matrix4(), asset.unit),
      clips: animations,
      linkOf: ({ name }) => ({ name }),
      isSrgb: true,
    };
  });
}

function parseXml(text: string, file: string) {
  const refuse = (message: string, line?: number) => new InputError({ message, place: { file, line } });
  if (!text.includes("<COLLADA")) throw refuse("this is not a COLLADA file");
  // Some exporters write numbers as their locale does, with a decimal comma.
  const dotted = text.trimStart().replace(
    /\bmeter="[^"]*"|<(?:float_array|matrix|translate|rotate|scale|color|float)\b[^<>]*>[^<]*/g,
    (numbers) => numbers.replace(/(?<=\d),(?=\d)/g, "."),
  );
  try {
    return new DOMParser({ onError() {} }).parseFromString(dotted, "application/xml");
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw refuse(
      "the model is damaged: its XML is cut short or not well formed",
      error.locator?.lineNumber || undefined,
    );
  }
}

/** A small file can repeat a node very often. */
function requireFewNodes({ nodes }: ColladaLibrary, file: string): void {
  const sizes = new Map<string, number>();
  function sizeOf(id: string): number {
    if (!nodes[id]) throw new ModelDamage("it refers to a node that is not in the file");
    if (sizes.get(id) === 0) throw new ModelDamage("a node is its own ancestor");
    if (sizes.has(id)) return sizes.get(id)!;
    sizes.set(id, 0);
    const size = [...nodes[id].nodes, ...nodes[id].instanceNodes].reduce((sum, other) => sum + sizeOf(other), 1);
    return sizes.set(id, size).get(id)!;
  }
  const copies = Object.values(nodes).flatMap(({ instanceNodes }) => instanceNodes.map(sizeOf));
  if (copies.reduce((sum, size) => sum + size, 0) > MOST_NODES) {
    throw tooLarge(file, "too many nodes, with every copy counted");
  }
}

class Composer extends ColladaComposer {
  override setupKinematics(): void {}

  /** A material that three cannot follow is no reason to lose the surface. */
  override buildMaterial(data: unknown) {
    try {
      return super.buildMaterial(data);
    } catch {
      return new MeshBasicMaterial({ color: 0xcccccc });
    }
  }

  /** They matter only to clips, and three mixes up transforms that have no names. */
  override hasPivotTransforms(node: unknown): boolean {
    return Object.keys(this.library.animations).length > 0 && super.hasPivotTransforms(node);
  }

  /** three merges a node with its only instance, which loses its own transform and name. A second one prevents that. */
  override buildNode(node: ColladaLibrary["nodes"][string]) {
    if (node.instanceNodes.length !== 1) return super.buildNode(node);
    this.library.nodes[" "] ??= { ...node, name: "", nodes: [], instanceNodes: [], build: new Group() };
    return super.buildNode({ ...node, instanceNodes: [...node.instanceNodes, " "] });
  }
}
