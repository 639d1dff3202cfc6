// Turns all faces of a COLLADA document into <triangles>. three passes over strips, fans and polygons with holes.
import type { Document, Element } from "@xmldom/xmldom";
import { Vector3 } from "three";
import { ModelDamage, tooLarge } from "../../../scenario/damage.ts";
import { MOST_CORNERS } from "../limits.ts";
import { splitFace } from "./faces.ts";
import { MOST_SCENE_TRIANGLES } from "./scene.ts";

const childrenOf = (parent: Element, ...names: string[]) =>
  [...parent.childNodes].filter(({ nodeName }) => names.includes(nodeName)) as Element[];
const numbersOf = (element?: Element): number[] => element?.textContent?.match(/\S+/g)?.map(Number) ?? [];
const inputOf = (parent: Element, semantic: string) =>
  childrenOf(parent, "input").find((input) => input.getAttribute("semantic") === semantic)!;

export function plainPrimitives(document: Document, file: string): void {
  let total = 0;
  for (const mesh of [...document.getElementsByTagName("mesh")]) {
    for (const lines of childrenOf(mesh, "lines", "linestrips")) mesh.removeChild(lines);
    const primitives = childrenOf(mesh, "triangles", "polylist", "polygons", "tristrips", "trifans");
    if (primitives.length === 0) continue;
    const id = inputOf(childrenOf(mesh, "vertices")[0], "POSITION").getAttribute("source")!.slice(1);
    const source = childrenOf(mesh, "source").find((other) => other.getAttribute("id") === id)!;
    const positions = numbersOf(childrenOf(source, "float_array")[0]);
    const width = Number(source.getElementsByTagName("accessor")[0]?.getAttribute("stride") ?? 3);
    for (const primitive of primitives) {
      const inputs = childrenOf(primitive, "input"),
        offsetOf = (input: Element) => Number(input.getAttribute("offset"));
      const stride = Math.max(...inputs.map(offsetOf)) + 1, offset = offsetOf(inputOf(primitive, "VERTEX"));
      if (!(Number.isInteger(stride) && stride > 0)) throw new ModelDamage("an input has no offset");
      const corners = trianglesOf(primitive, stride, (corner) => {
        if (!(width * corner[offset] + 2 < positions.length)) {
          throw new ModelDamage("a face names a vertex that is not there");
        }
        return new Vector3().fromArray(positions, width * corner[offset]);
      });
      if ((total += corners.length / 3) > MOST_SCENE_TRIANGLES) {
        throw tooLarge(file, `more than ${MOST_SCENE_TRIANGLES.toLocaleString("en")} triangles`);
      }
      const triangles = document.createElement("triangles");
      triangles.setAttribute("count", String(corners.length / 3));
      triangles.setAttribute("material", primitive.getAttribute("material") || "none");
      for (const input of inputs) triangles.appendChild(input);
      triangles.appendChild(document.createElement("p")).textContent = corners.join(" ").replaceAll(",", " ");
      if (corners.length > 0) mesh.replaceChild(triangles, primitive);
      else mesh.removeChild(primitive);
    }
  }
}

/** Three corners for each triangle. A corner is an index for each input. */
function trianglesOf(primitive: Element, stride: number, pointOf: (corner: number[]) => Vector3): number[][] {
  function cornersOf(list: Element): number[][] {
    const indices = numbersOf(list);
    return Array.from({ length: indices.length / stride }, (_, i) => indices.slice(i * stride, (i + 1) * stride));
  }
  function split(rings: number[][][]): number[][] {
    const corners = rings.flat();
    if (corners.length > MOST_CORNERS) throw new ModelDamage("a face has too many corners");
    return splitFace(rings.map((ring) => ring.map(pointOf))).map((corner) => corners[corner]);
  }
  const lists = childrenOf(primitive, "p").map(cornersOf), kind = primitive.nodeName;
  if (kind === "triangles") {
    const corners = lists.flat();
    corners.forEach(pointOf);
    return corners.slice(0, corners.length - corners.length % 3);
  }
  if (kind === "polylist") {
    const corners = lists.flat();
    let at = 0;
    return numbersOf(childrenOf(primitive, "vcount")[0]).flatMap((size) => {
      if (!(size >= 0 && at + size <= corners.length)) throw new ModelDamage("a list of faces is shorter than it says");
      return split([corners.slice(at, at += size)]);
    });
  }
  if (kind === "polygons") {
    const holed = childrenOf(primitive, "ph").map((polygon) => childrenOf(polygon, "p", "h").map(cornersOf));
    return [...lists.map((ring) => [ring]), ...holed].flatMap(split);
  }
  return lists.flatMap((list) =>
    list.slice(2).flatMap((last, i) =>
      kind === "trifans" ? [list[0], list[i + 1], last] : [list[i + i % 2], list[i + 1 - i % 2], last]
    )
  );
}
