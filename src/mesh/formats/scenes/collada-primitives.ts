// Turns all faces of a COLLADA document into <triangles>. three passes over strips, fans and polygons with holes.
import type { Document, Element } from "@xmldom/xmldom";
import { Vector3 } from "three";
import { ModelDamage, valueTally } from "../../../scenario/damage.ts";
import { MOST_CORNERS } from "../limits.ts";
import { splitFace } from "./faces.ts";
import { MOST_SCENE_TRIANGLES } from "./scene.ts";

const childrenOf = (parent: Element, ...names: string[]) =>
  [...parent.childNodes].filter(({ nodeName }) => names.includes(nodeName)) as Element[];
const inputOf = (parent: Element, semantic: string) =>
  childrenOf(parent, "input").find((input) => input.getAttribute("semantic") === semantic)!;
const offsetOf = (input: Element) => Number(input.getAttribute("offset"));

function numbersOf(element: Element | undefined, numbers: number[] = []): number[] {
  for (const [word] of element?.textContent?.matchAll(/\S+/g) ?? []) numbers.push(Number(word));
  return numbers;
}

export function plainPrimitives(document: Document, file: string): void {
  const tally = valueTally(file, MOST_SCENE_TRIANGLES, "triangles");
  for (const mesh of [...document.getElementsByTagName("mesh")]) {
    for (const lines of childrenOf(mesh, "lines", "linestrips")) mesh.removeChild(lines);
    const primitives = childrenOf(mesh, "triangles", "polylist", "polygons", "tristrips", "trifans");
    if (primitives.length === 0) continue;
    const id = inputOf(childrenOf(mesh, "vertices")[0], "POSITION").getAttribute("source")!.slice(1);
    const source = childrenOf(mesh, "source").find((other) => other.getAttribute("id") === id)!;
    const positions = numbersOf(childrenOf(source, "float_array")[0]);
    const width = Number(source.getElementsByTagName("accessor")[0]?.getAttribute("stride") ?? 3);
    for (const primitive of primitives) {
      const stride = Math.max(...childrenOf(primitive, "input").map(offsetOf)) + 1, indices: number[] = [];
      if (!(Number.isInteger(stride) && stride > 0)) throw new ModelDamage("an input has no offset");
      const inputs = ["VERTEX", "TEXCOORD", "COLOR"].flatMap((semantic) => inputOf(primitive, semantic) ?? []);
      const offsets = inputs.map(offsetOf), written: string[] = [];
      const pointOf = (corner: number): Vector3 => {
        const first = width * indices[stride * corner + offsets[0]];
        if (!(first >= 0 && first + 2 < positions.length)) {
          throw new ModelDamage("a face names a vertex that is not there");
        }
        return new Vector3().fromArray(positions, first);
      };
      const cornersOf = (list: Element): number[] => {
        const first = indices.length / stride;
        if (numbersOf(list, indices).length % stride > 0) throw new ModelDamage("a list of corners is cut short");
        return Array.from({ length: indices.length / stride - first }, (_, i) => first + i);
      };
      let count = 0;
      for (const rings of facesOf(primitive, cornersOf)) {
        const corners = rings.flat();
        if (corners.length > MOST_CORNERS) throw new ModelDamage("a face has too many corners");
        const picked = splitFace(rings.map((ring) => ring.map(pointOf)));
        tally(picked.length / 3);
        count += picked.length / 3;
        written.push(picked.flatMap((i) => offsets.map((offset) => indices[stride * corners[i] + offset])).join(" "));
      }
      const triangles = document.createElement("triangles");
      triangles.setAttribute("count", String(count));
      triangles.setAttribute("material", primitive.getAttribute("material") || "none");
      inputs.forEach((input, offset) => (triangles.appendChild(input) as Element).setAttribute("offset", `${offset}`));
      triangles.appendChild(document.createElement("p")).textContent = written.join(" ");
      if (count > 0) mesh.replaceChild(triangles, primitive);
      else mesh.removeChild(primitive);
    }
  }
}

/** The corners of each face: of its outline, and then of each hole. */
function* facesOf(primitive: Element, cornersOf: (list: Element) => number[]): Generator<number[][]> {
  const lists = childrenOf(primitive, "p").map(cornersOf), kind = primitive.nodeName;
  for (const polygon of childrenOf(primitive, "ph")) yield childrenOf(polygon, "p", "h").map(cornersOf);
  for (const list of lists) {
    if (kind === "polygons") yield [list];
    else if (kind === "triangles") { for (let at = 0; at < list.length; at += 3) yield [list.slice(at, at + 3)]; }
    else if (kind === "polylist") {
      let at = 0;
      for (const size of numbersOf(childrenOf(primitive, "vcount")[0])) {
        if (!(size >= 0 && at + size <= list.length)) throw new ModelDamage("a list of corners is cut short");
        yield [list.slice(at, at += size)];
      }
    } else {
      for (let i = 0; i + 2 < list.length; i++) {
        yield [(kind === "trifans" ? [0, i + 1, i + 2] : [i + i % 2, i + 1 - i % 2, i + 2]).map((at) => list[at])];
      }
    }
  }
}
