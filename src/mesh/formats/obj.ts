// Wavefront OBJ. Only `v` and `f` shape the surface; lines, points and curves are passed over.
import { InputError } from "../../errors.ts";
import { shareOr } from "../appearance.ts";
import type { ReadOptions } from "../mesh.ts";
import { Labels } from "./labels.ts";
import { FaceTally, MOST_CORNERS, MOST_VERTICES, requireWithinLimits } from "./limits.ts";
import type { Polygons } from "./polygons.ts";
import { CUT_SHORT, isNonFinite, Scanner } from "./scanner.ts";

export function readObj(bytes: Uint8Array, file: string, options: ReadOptions = {}): Polygons {
  const scanner = new Scanner(bytes, file), tally = new FaceTally(scanner), naming = new Naming();
  const positions: number[] = [], corners: number[] = [], sizes: number[] = [], labels: number[] = [];
  const texture: number[] = [], textureCorners: number[] = [];
  const wantsUvs = options.uvs || options.appearance, vertexColours: number[][] = [];
  const materials = { ofFace: [] as number[], names: [""] };
  let material = 0;
  // Scanners write NaN where they saw nothing. By vertex, the line of each such one: it is harmless until it is used.
  const unmeasured: number[] = [];
  // A face may come before its vertices, so only the end of the file tells whether an index is too high.
  let highest = -1, highestLine = 0;
  do {
    const keyword = scanner.word();
    if (keyword === "v") {
      const vertex = positions.length / 3;
      requireWithinLimits(scanner, vertex + 1, 0);
      for (let axis = 0; axis < 3; axis++) {
        const word = scanner.word(), isMissing = isNonFinite(word);
        if (isMissing) unmeasured[vertex] = scanner.line;
        positions.push(isMissing ? 0 : scanner.coordinate(word));
      }
      // A weight, which only curves use, or a colour may follow.
      const colour = options.appearance && [scanner.word(), scanner.word(), scanner.word()].map(parseFloat);
      if (colour && colour.every(Number.isFinite)) vertexColours[vertex] = colour;
    } else if (keyword === "f" || keyword === "fo") {
      let size = 0, before = "", last = "";
      for (let word = scanner.word(); word !== "" && size <= MOST_CORNERS; word = scanner.word(), size++) {
        const vertex = vertexOf(word, positions.length / 3, scanner);
        if (vertex > highest) [highest, highestLine] = [vertex, scanner.line];
        corners.push(vertex);
        if (wantsUvs) textureCorners.push(textureIndexOf(word, texture.length / 2));
        before = last;
        last = word;
      }
      if (scanner.isSpent && (size < 3 || formOf(last) !== formOf(before))) {
        scanner.fail("the file ends in the middle of a face", CUT_SHORT);
      }
      tally.add(size);
      sizes.push(size);
      labels.push(naming.labelFace());
      if (options.appearance) materials.ofFace.push(material);
    } else if (keyword === "usemtl" && options.appearance) {
      const name = nameOn(scanner), known = materials.names.indexOf(name);
      material = known >= 0 ? known : materials.names.push(name) - 1;
    } else if (keyword === "vt" && wantsUvs && texture.length < 2 * MOST_VERTICES) {
      texture.push(Number(scanner.word()), 1 - Number(scanner.word()));
    } else if (keyword === "o") naming.startObject(nameOn(scanner));
    else if (keyword === "g") naming.startGroups(nameOn(scanner));
  } while (scanner.nextLine());

  const refuse = (message: string, line: number, hint?: string) =>
    new InputError({ message, place: { file, line }, hint });
  if (highest >= positions.length / 3) {
    throw refuse(`a face uses vertex ${highest + 1}, but the file has ${positions.length / 3} vertices`, highestLine);
  }
  const used = unmeasured.length > 0 ? corners.find((vertex) => unmeasured[vertex]) : undefined;
  if (used !== undefined) throw refuse("a face uses this vertex, which is not a finite number", unmeasured[used]);
  const promised = facesPromised(scanner.text);
  // An edit by hand leaves the comment stale too, but seldom a last line without its end.
  if (promised > Math.max(0, corners.length - 2 * sizes.length) && !/[\r\n]$/.test(scanner.text.slice(-1))) {
    const message = `the file stops in mid-line after ${sizes.length} faces, and its header promises ${promised}`;
    throw refuse(message, scanner.line, `${CUT_SHORT} If it is whole, end it with a line break.`);
  }
  const uvs = textureCorners.some((index) => 2 * index < texture.length)
    ? textureCorners.flatMap((index) => [texture[2 * index], texture[2 * index + 1]])
    : undefined;
  // Most programs write colours from 0 to 1, and some from 0 to 255.
  const full = vertexColours.some((colour) => colour.some((part) => part > 1.5)) ? 255 : 1;
  const colours = vertexColours.length === 0
    ? undefined
    : corners.flatMap((vertex) =>
      (vertexColours[vertex] ?? [full, full, full]).map((part) => Math.round(255 * shareOr(part / full, 1)))
    );
  return { positions, corners, sizes, uvs, colours, materials, parts: { labels, names: naming.labels.names } };
}

/** The vertex in `v`, `v/vt`, `v//vn` or `v/vt/vn`. Files count from 1, or back from the latest vertex with -1. */
function vertexOf(word: string, verticesSoFar: number, scanner: Scanner): number {
  const slash = word.indexOf("/"), index = Number(slash < 0 ? word : word.slice(0, slash));
  if (!Number.isSafeInteger(index) || index === 0) scanner.expected("a vertex number, counted from 1", word);
  if (index < -verticesSoFar) scanner.fail(`a face uses vertex ${index}, but only ${verticesSoFar} come before it`);
  return index > 0 ? index - 1 : verticesSoFar + index;
}

/** NaN for a corner that has none. */
function textureIndexOf(word: string, soFar: number): number {
  const index = Number(word.split("/")[1]) || NaN;
  return index > 0 ? index - 1 : soFar + index;
}

/** Which of its three numbers a corner has. All corners of a face have the same. */
const formOf = (corner: string): string => corner.replace(/[^/]+/g, "n");

/** The count in a comment at the top, as MeshLab and others write it, or 0. */
function facesPromised(text: string): number {
  return Number(/^# *(?:number of )?(?:faces|triangles) *[:=] *(\d+)/im.exec(text.slice(0, 1000))?.[1] ?? 0);
}

/** Names such as `Group#1` are common, so here a comment needs a blank on both sides of its `#`. */
const nameOn = (scanner: Scanner): string => scanner.restOfLine().split(/(?:^|\s)#(?:\s|$)/, 1)[0].trim();

/** The object and the groups that the next face belongs to. */
class Naming {
  readonly labels = new Labels();
  #object = "";
  #groups: string[] = [];
  #groupsAreInObject = false;
  #label = -1;

  startObject(name: string): void {
    // Groups may hold objects, or objects groups. Only in the second case do they end with the object.
    if (this.#groupsAreInObject && this.#label >= 0) this.#groups = [];
    this.#object = name;
    this.#label = -1;
  }

  /** Blanks part the names of several groups, but exporters also write one name with blanks in it. */
  startGroups(names: string): void {
    this.#groups = [...names.split(/\s+/, 100), names];
    this.#groupsAreInObject = this.#object !== "";
    this.#label = -1;
  }

  labelFace(): number {
    if (this.#label < 0) this.#label = this.labels.of([this.#object, ...this.#groups]);
    return this.#label;
  }
}
