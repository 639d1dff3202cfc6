// Reads a .usdc with three's parser. This adds limits to it, and the kinds of value that it drops or misreads.
// @ts-types="./crate-parser.d.ts"
import { USDCParser, type ValueRep } from "three/addons/loaders/usd/USDCParser.js";
import { ModelDamage } from "../damage.ts";
import type { UsdArc, UsdSpecs } from "./layer.ts";

// The format's numbers for kinds of value.
const INT = 3, HALF = 7, QUATH = 18, VEC3D = 23, VEC3H = 25, REFERENCES = 35, PAYLOAD = 47, STRINGS = 50, BLOCK = 51;
const PAYLOADS = 55, VEC4F = 28, DOUBLES = 48;
/** Vectors of doubles and halves, which are stored as bytes if they are small whole numbers, and their lengths. */
const INLINE_VECTORS = new Map([[19, 2], [VEC3D, 3], [VEC3H, 3], [27, 4], [29, 4]]);
/** The others are of no use to us, and three fails or prints on some of them. */
const isScalarRead = (type: number) =>
  type <= 17 || [19, 20, 22, 23, 24, 26, 27, 28, 34, 40, 41, 45, 48].includes(type);
const ARRAY_WIDTHS = new Map([[3, 1], [4, 1], [7, 1], [8, 1], [9, 1], [11, 1], [15, 16], [17, 4], [QUATH, 4], [20, 2]])
  .set(VEC3D, 3).set(24, 3).set(VEC3H, 3).set(VEC4F, 4);
/** What one entry of a section costs in memory, counted in numbers. */
const ENTRY_COST = 10;
/** No byte unpacks to more whole numbers than this. */
const MOST_PER_BYTE = 1024;

export function parseUsdc(bytes: Uint8Array, tally: (count: number) => void): UsdSpecs {
  return new Crate(tally).parseData(new Uint8Array(bytes).buffer).specsByPath;
}

class Crate extends USDCParser {
  readonly #values = new Map<string, unknown>();

  constructor(readonly tally: (count: number) => void) {
    super();
  }

  #peek(offset: number): number {
    return Number(this.reader.view.getBigUint64(offset, true));
  }

  #allow(count: number, cost = 1): void {
    if (count > MOST_PER_BYTE * this.reader.view.byteLength) throw new ModelDamage("a list is longer than the file");
    this.tally(count * cost);
  }

  #many<T>(count: number, read: () => T): T[] {
    if (count > this.reader.view.byteLength) throw new ModelDamage("a list is longer than the file");
    return Array.from({ length: count }, read);
  }

  override _readTOC(): void {
    if (this.tocOffset + 8 > this.reader.view.byteLength) throw new ModelDamage("it is cut short");
    super._readTOC();
    for (const { start } of Object.values(this.sections)) this.#allow(this.#peek(start), ENTRY_COST);
    if (this.version.minor >= 4) this.#allow(this.#peek(this.sections.TOKENS.start + 8));
  }

  /** three takes the two counts for the same. They differ in a file that has a reference with no path. */
  override _readPaths(): void {
    if (this.version.minor < 4) return super._readPaths();
    const { reader } = this;
    reader.seek(this.sections.PATHS.start);
    this.paths = new Array(reader.readUint64()).fill("");
    const count = Math.min(reader.readUint64(), this.paths.length);
    const [paths, names, jumps] = [0, 1, 2].map(() => this._readCompressedArray(INT, count));
    // Each path is reached once: as the next after another, or by a jump.
    const targets = new Set<number>();
    jumps.forEach((jump, i) => {
      for (const target of jump > 0 ? [i + 1, i + jump] : jump >= -1 ? [i + 1] : []) {
        if (targets.size === targets.add(target).size) throw new ModelDamage("its paths do not form a tree");
      }
    });
    this._buildPathsFromCompressed(paths, names, jumps);
  }

  /** Equal values are stored once, and so they are read once. */
  override _readValue(rep: ValueRep): unknown {
    const key = `${rep.hi} ${rep.lo}`;
    if (!this.#values.has(key)) this.#values.set(key, super._readValue(rep));
    return this.#values.get(key);
  }

  override _readInlinedValue(rep: ValueRep): unknown {
    const length = INLINE_VECTORS.get(rep.typeEnum);
    if (length) return Array.from({ length }, (_, i) => rep.lo << 24 - 8 * i >> 24);
    if (rep.typeEnum === HALF) return this._halfToFloat(rep.lo);
    return rep.typeEnum === BLOCK ? undefined : super._readInlinedValue(rep);
  }

  override _readScalarValue(type: number): unknown {
    const { reader } = this;
    if (type === VEC3H || type === QUATH) return this.#many(type === QUATH ? 4 : 3, () => this._readHalf());
    if (type === STRINGS) return this.#many(reader.readUint64(), () => this.#string());
    if (type === PAYLOAD) return [this.#arc(type)];
    if (type === DOUBLES) this.#allow(this.#peek(reader.tell()));
    if (type !== REFERENCES && type !== PAYLOADS) return isScalarRead(type) ? super._readScalarValue(type) : undefined;
    // The lists that are explicit, added, prepended and appended. Those after them take away.
    const flags = reader.readUint8();
    return [2, 4, 32, 64].flatMap((flag) => flags & flag ? this.#many(reader.readUint64(), () => this.#arc(type)) : []);
  }

  override _readArrayValue(rep: ValueRep): unknown {
    const { reader } = this, width = ARRAY_WIDTHS.get(rep.typeEnum), start = reader.tell();
    if (!width || rep.isCompressed && ![3, 4, 8].includes(rep.typeEnum)) return [];
    const count = this.version.minor < 7 ? reader.readUint32() : reader.readUint64();
    this.#allow(count, width);
    if (rep.typeEnum === VEC3D) return this.#many(3 * count, () => reader.readFloat64());
    reader.seek(start);
    return super._readArrayValue(rep);
  }

  #string(): string {
    return this.tokens[this.strings[this.reader.readUint32()]];
  }

  #arc(type: number): UsdArc {
    const { reader } = this, arc = { asset: this.#string(), path: this.paths[reader.readUint32()] };
    // An offset in time follows, and for a reference a dictionary.
    if (type === REFERENCES || this.version.minor >= 8) reader.seek(reader.tell() + 16);
    this.#many(type === REFERENCES ? reader.readUint64() : 0, () => {
      const value = reader.tell() + 4;
      reader.seek(value + this.#peek(value) + 8);
    });
    return arc;
  }
}
