// Geomview's OFF, as text or binary: a keyword `[ST][C][N][4][n]OFF`, three counts, the vertices, the faces.
import { FaceTally, requireWithinLimits } from "./limits.ts";
import type { Polygons } from "./polygons.ts";
import { Scanner } from "./scanner.ts";
import { binaryValues, endOfTextLine, readCorner, requireRoom, textValues, type ValueReader } from "./values.ts";

/** ModelNet's files have no blank between the keyword and the first count, and some exporters put N before C. */
const KEYWORD = /^(ST)?(?=N?(C)?)C?(N)?C?(4)?(n)?(?:OFF|off)(\d*)$/;

export function readOff(bytes: Uint8Array, file: string): Polygons {
  const dataStart = endOfTextLine(bytes, /^(?:[ \t\r]*(?:#[^\n]*)?\n)*[ \t]*\w*OFF[ \t]+BINARY[^\n]*\n/);
  try {
    return readLaidOut(bytes, file, dataStart, true);
  } catch (error) {
    if (dataStart >= 0) throw error;
    // Geomview lets vertices share a line. Nearly all files give each its own, often with more than the keyword says.
    try {
      return readLaidOut(bytes, file, dataStart, false);
    } catch {
      throw error;
    }
  }
}

/** Geomview's files are big-endian, and those of OpenMesh and PMP are not. The wrong order makes the counts huge. */
function isLittleEndian(data: Uint8Array): boolean {
  if (data.length < 8) return false;
  const view = new DataView(data.buffer, data.byteOffset);
  const sum = (isLittle: boolean): number => view.getUint32(0, isLittle) + view.getUint32(4, isLittle);
  return sum(true) < sum(false);
}

/** `dataStart` is where binary data begins, and -1 in a text file. */
function readLaidOut(bytes: Uint8Array, file: string, dataStart: number, isVertexPerLine: boolean): Polygons {
  const binary = dataStart >= 0, scanner = new Scanner(binary ? bytes.subarray(0, dataStart) : bytes, file);
  const isLittle = binary && isLittleEndian(bytes.subarray(dataStart));
  const values = binary ? binaryValues(bytes, dataStart, isLittle, file) : textValues(scanner);

  const first = scanner.anyWord(), keyword = KEYWORD.exec(first);
  // The keyword is optional.
  if (!keyword && !/^\d+$/.test(first)) scanner.expected('"OFF" at the start of an OFF file', first);
  const [, textured, coloured, normals, homogeneous, dimensioned, joinedCount] = keyword ?? [];
  const dimensions = dimensioned ? values.count("int32", "the number of dimensions") : 3;
  if (dimensions !== 3) values.fail(`the vertices have ${dimensions} dimensions, and a surface needs 3`);
  const given = keyword ? joinedCount : first, what = "the number of vertices";
  const vertexCount = given ? scanner.count(given, what) : values.count("int32", what);
  const faceCount = values.count("int32", "the number of faces");
  const leastSize = (3 * vertexCount + faceCount) * values.sizeOf("int32");
  requireRoom(values, leastSize, `${vertexCount} vertices and ${faceCount} faces`);
  requireWithinLimits(values, vertexCount, faceCount);
  // The number of edges means nothing, and some text files leave it out.
  if (binary) values.skip("int32", 1);
  else scanner.word();

  const extras = (textured ? 2 : 0) + (coloured ? 4 : 0) + (normals ? 3 : 0);
  const positions = new Float64Array(3 * vertexCount), corners: number[] = [], sizes: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    readPosition(values, homogeneous !== undefined, positions, 3 * vertex);
    // In text, colours come with three parts or four, and with the keyword's C or without.
    if (binary || !isVertexPerLine) values.skip("float32", extras);
    else scanner.nextLine();
  }
  // Geomview ends each binary face with a colour, which may have no parts. OpenMesh and PMP leave even its count out.
  const hasColours = binary && !(isLittle && areBareFaces(bytes.subarray(bytes.length - values.room()), faceCount));
  const tally = new FaceTally(values);
  for (let face = 0; face < faceCount; face++) {
    const size = values.count("int32", "the number of a face's corners");
    tally.add(size);
    for (let i = 0; i < size; i++) corners.push(readCorner(values, "int32", vertexCount));
    sizes.push(size);
    if (hasColours) values.skip("float32", values.count("int32", "the number of a colour's parts"));
    else if (!binary) scanner.nextLine();
  }
  if (!isVertexPerLine && (scanner.anyWord() !== "" || sizes.some((size) => size < 3))) {
    values.fail("the counts do not fit");
  }
  return { positions, corners, sizes };
}

/** Whether little-endian `data` is this many faces with nothing between them, and at most a line break after. */
function areBareFaces(data: Uint8Array, count: number): boolean {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let at = 0, face = 0;
  for (; face < count && at + 4 <= data.length; face++) at += 4 + 4 * view.getUint32(at, true);
  return face === count && at <= data.length && data.length - at < 4;
}

function readPosition(values: ValueReader, homogeneous: boolean, positions: Float64Array, start: number): void {
  for (let i = start; i < start + 3; i++) positions[i] = values.coordinate("float32");
  if (!homogeneous) return;
  const weight = values.coordinate("float32");
  for (let i = start; i < start + 3; i++) {
    positions[i] /= weight;
    if (!Number.isFinite(positions[i])) values.fail(`a fourth coordinate of ${weight} puts this vertex at infinity`);
  }
}
