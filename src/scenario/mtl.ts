// Wavefront MTL: the materials of an OBJ file. A line that makes no sense is passed over, since it cannot harm a run.
import { decodeText } from "./text.ts";

export interface MtlMaterial {
  /** `Kd` and `Ke`, from 0 to 1. */
  diffuse?: number[];
  emissive?: number[];
  opacity?: number;
  /** The file of `map_Kd`, as it is written. */
  texture?: string;
  /** Its options `-s` and `-o`. */
  scale?: number[];
  offset?: number[];
}

/** Exporters name the libraries at the top, so a large file is not searched to its end. */
const SEARCHED_BYTES = 1 << 20;
const OPTION = /^-(\w+)((?:\s+(?:on|off|[rgbmlz]|-?[\d.]+(?:e-?\d+)?)(?=\s)){1,3})\s+/i;

/** The names on an OBJ's `mtllib` lines. One name may hold blanks. */
export function librariesOf(obj: Uint8Array): string[] {
  const lines = decodeText(obj.subarray(0, SEARCHED_BYTES)).matchAll(/^[ \t]*mtllib[ \t]+(.*\S)/gm);
  return [...new Set([...lines].flatMap(([, names]) => names.replaceAll('"', "").split(/(?<=\.mtl)\s+/i)))];
}

export function parseMtl(bytes: Uint8Array): Map<string, MtlMaterial> {
  const materials = new Map<string, MtlMaterial>();
  let material: MtlMaterial = {};
  for (const [, word, rest] of decodeText(bytes).matchAll(/^[ \t]*(\w+)[ \t]+(.*\S)/gm)) {
    const keyword = word.toLowerCase(), numbers = numbersIn(rest), [first, second = first, third = first] = numbers;
    if (keyword === "newmtl") materials.set(rest, material = {});
    else if (keyword === "map_kd") Object.assign(material, mapOf(rest));
    else if (numbers.length === 0) continue;
    else if (keyword === "kd") material.diffuse = [first, second, third];
    else if (keyword === "ke") material.emissive = [first, second, third];
    else if (keyword === "d") material.opacity = first;
  }
  return materials;
}

const numbersIn = (text: string): number[] => text.trim().split(/\s+/).map(Number).filter(Number.isFinite);

function mapOf(text: string): MtlMaterial {
  const options = new Map<string, number[]>();
  for (let match; (match = OPTION.exec(text)); text = text.slice(match[0].length)) {
    options.set(match[1], numbersIn(match[2]));
  }
  return { texture: text.replaceAll('"', ""), scale: options.get("s"), offset: options.get("o") };
}
