// Hides from three the records of an FBX that we do not need, and the incomplete ones on which it would fail.
import { childRecord, type FbxRecord, type FbxSurvey } from "../../../scenario/fbx.ts";

/** The array of values that each layer of a geometry needs, and that of indices if it says that it has them. */
const LAYERS = new Map([
  ["LayerElementColor", ["Colors", "ColorIndex"]],
  ["LayerElementUV", ["UV", "UVIndex"]],
  ["LayerElementMaterial", ["Materials", "Materials"]],
]);
const UNUSED = /^(Content|LayerElementNormal)$/;

export function needlessRecords({ objects, connections }: FbxSurvey): FbxRecord[] {
  const children = new Set(connections.map(({ values }) => values[1]));
  const parents = new Set(connections.map(({ values }) => values[2]));
  const geometries = new Set(objects.filter(({ name }) => name === "Geometry").map(({ values: [id] }) => id));
  const shaped = new Set(connections.flatMap(({ values: [, from, to] }) => geometries.has(from) ? [to] : []));
  function isNeedless({ name, values: [id, , type] }: FbxRecord): boolean {
    if (name === "AnimationStack") return !parents.has(id);
    if (name === "Model" && type === "Mesh" && !shaped.has(id) && !parents.has(id)) return true;
    return /^(Model|Geometry|Texture|Deformer)$/.test(name) && !children.has(id);
  }
  function isIncomplete(layer: FbxRecord): boolean {
    const [values, indices] = LAYERS.get(layer.name) ?? [];
    if (!values) return false;
    const isIndexed = childRecord(layer, "ReferenceInformationType")?.values[0] === "IndexToDirect";
    return layer.values[0] !== 0 || !childRecord(layer, values) || isIndexed && !childRecord(layer, indices);
  }
  return objects.flatMap((object) =>
    isNeedless(object) ? [object] : object.children.filter((part) => UNUSED.test(part.name) || isIncomplete(part))
  );
}

/** A copy of the file in which these records have names that mean nothing, so that all else keeps its place. */
export function withoutRecords(bytes: Uint8Array, { lines }: FbxSurvey, records: FbxRecord[]): Uint8Array<ArrayBuffer> {
  if (!lines) {
    const copy = new Uint8Array(bytes);
    for (const { at } of records) copy[at] = "_".charCodeAt(0);
    return copy;
  }
  const copy = [...lines];
  for (const { at } of records) copy[at] = copy[at].replace(/\w/, "_");
  // three tells text from binary by some of its first characters, and mistakes some texts.
  return new TextEncoder().encode([";".repeat(256), ...copy].join("\n"));
}
