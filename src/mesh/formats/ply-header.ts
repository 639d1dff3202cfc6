import { quoteToken, type Scanner } from "./scanner.ts";
import { BYTES_OF, type ValueType } from "./values.ts";

export interface Property {
  name: string;
  type: ValueType;
  /** Only a list has one: the type of the length that comes before its items. */
  lengthType?: ValueType;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface PlyHeader {
  format: string;
  elements: Element[];
}

const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"];

const C_TYPES = new Map<string, ValueType>([
  ["char", "int8"],
  ["uchar", "uint8"],
  ["short", "int16"],
  ["ushort", "uint16"],
  ["int", "int32"],
  ["uint", "uint32"],
  ["float", "float32"],
  ["double", "float64"],
]);

/** Reads up to and including `end_header`. */
export function readPlyHeader(scanner: Scanner): PlyHeader {
  const magic = scanner.anyWord();
  if (magic.toLowerCase() !== "ply") scanner.expected('"ply" at the start of a PLY file', magic);
  const header: PlyHeader = { format: "", elements: [] };
  while (scanner.nextLine()) {
    // Any other line is taken for a comment: some exporters sign their files without the keyword.
    const keyword = scanner.word();
    if (keyword === "format") {
      header.format = scanner.word();
      if (!FORMATS.includes(header.format)) scanner.expected(`one of ${FORMATS.join(", ")}`, header.format);
    } else if (keyword === "element") {
      const name = scanner.word(), count = scanner.count(scanner.word(), `the number of ${quoteToken(name)} elements`);
      if (header.elements.some((other) => other.name === name)) scanner.fail(`element ${quoteToken(name)} comes twice`);
      header.elements.push({ name, count, properties: [] });
    } else if (keyword === "property") {
      const element = header.elements.at(-1) ?? scanner.fail("a property comes before any element");
      element.properties.push(readProperty(scanner));
    } else if (keyword === "end_header") {
      return header.format ? header : scanner.fail('the header has no "format" line');
    }
  }
  return scanner.expected('"end_header"', "");
}

function readProperty(scanner: Scanner): Property {
  const typeOf = (word: string): ValueType =>
    Object.hasOwn(BYTES_OF, word)
      ? word as ValueType
      : C_TYPES.get(word) ?? scanner.expected('a property type such as "float" or "int"', word);
  const first = scanner.word();
  if (first !== "list") return { type: typeOf(first), name: scanner.word().toLowerCase() };
  return { lengthType: typeOf(scanner.word()), type: typeOf(scanner.word()), name: scanner.word().toLowerCase() };
}
