// The inside of three's parser, as far as crate.ts builds on it.
import type { UsdSpecs } from "./layer.ts";

export type ValueRep = { lo: number; hi: number; typeEnum: number; isCompressed: boolean };

export declare class USDCParser {
  reader: Record<"tell" | "readUint8" | "readUint32" | "readUint64" | "readFloat64", () => number> & {
    view: DataView;
    seek(offset: number): void;
  };
  version: { minor: number };
  tocOffset: number;
  sections: Record<string, { start: number }>;
  tokens: string[];
  strings: number[];
  paths: string[];
  parseData(buffer: ArrayBuffer): { specsByPath: UsdSpecs };
  _readTOC(): void;
  _readPaths(): void;
  _buildPathsFromCompressed(paths: Int32Array, names: Int32Array, jumps: Int32Array): void;
  _readCompressedArray(type: number, count: number): Int32Array;
  _readValue(rep: ValueRep): unknown;
  _readInlinedValue(rep: ValueRep): unknown;
  _readScalarValue(type: number): unknown;
  _readArrayValue(rep: ValueRep): unknown;
  _readHalf(): number;
  _halfToFloat(half: number): number;
}
