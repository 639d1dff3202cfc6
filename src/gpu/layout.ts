// A record of up to four 32-bit words, declared once. Its WGSL struct and the host's accessors both come from that.

/** A number is an unsigned bit field of that width. `snorm2` is two values from -1 to 1 in one word. */
export type FieldType = "f32" | "u32" | "i32" | "vec2" | "snorm2" | "f16" | number;
export type Fields = Record<string, FieldType>;
export type Values<F extends Fields> = {
  -readonly [K in keyof F]: F[K] extends "vec2" | "snorm2" ? [number, number] : number;
};

export interface Slot {
  word: number;
  shift: number;
  mask: number;
}

export interface Layout<F extends Fields = Fields> {
  name: string;
  /** Words from one record to the next: 1, 2 or 4, as in a texel. */
  stride: number;
  slots: { [K in keyof F]: Slot };
  /** The struct, with `packNAME` and `unpackNAME` to and from a `vec4u`. */
  wgsl: string;
  /** Fields that are left out become 0. */
  write(words: Uint32Array, index: number, values: Partial<Values<F>>): void;
  read(words: Uint32Array, index: number): Values<F>;
  /** Reads one field that is a single number, far faster than `read`. */
  reader(key: keyof F): (words: Uint32Array, index: number) => number;
}

interface Codec {
  bits: number;
  type: string;
  unpack(word: string, nextWord: string): string;
  pack(value: string): string[];
  encode(value: number): number;
  decode(bits: number): number;
}

const scratch = new DataView(new ArrayBuffer(4));
const floatBits = (value: number): number => (scratch.setFloat32(0, value), scratch.getUint32(0));
const bitsFloat = (bits: number): number => (scratch.setUint32(0, bits), scratch.getFloat32(0));
const same = (value: number): number => value;

const cast = (type: string, encode: Codec["encode"], decode: Codec["decode"]): Codec => ({
  bits: 32,
  type,
  unpack: (word) => `bitcast<${type}>(${word})`,
  pack: (value) => [`bitcast<u32>(${value})`],
  encode,
  decode,
});

const CODECS: Record<Exclude<FieldType, number>, Codec> = {
  f32: cast("f32", floatBits, bitsFloat),
  u32: cast("u32", same, same),
  i32: cast("i32", same, (bits) => bits | 0),
  vec2: {
    ...cast("vec2f", floatBits, bitsFloat),
    bits: 64,
    unpack: (word, nextWord) => `bitcast<vec2f>(vec2u(${word}, ${nextWord}))`,
    pack: (value) => [`bitcast<u32>(${value}.x)`, `bitcast<u32>(${value}.y)`],
  },
  snorm2: {
    ...cast("vec2f", (value) => Math.round(Math.max(-1, Math.min(1, value)) * 32767), (b) => (b << 16 >> 16) / 32767),
    // This spares the division and the clamp of `unpack2x16snorm`, as no value is packed as -32,768.
    unpack: (word) => `vec2f(bitcast<vec2i>(vec2u(${word} << 16u, ${word})) >> vec2u(16u)) * (1.0 / 32767.0)`,
    pack: (value) => [`pack2x16snorm(${value})`],
  },
  f16: {
    bits: 16,
    type: "f32",
    unpack: (word) => `unpack2x16float(${word}).x`,
    pack: (value) => [`pack2x16float(vec2f(${value}, 0.0))`],
    encode: (value) => (scratch.setFloat16(0, value), scratch.getUint16(0)),
    decode: (bits) => (scratch.setUint16(0, bits), scratch.getFloat16(0)),
  },
};

/** Fields are placed in order, and none straddles two words. */
export function layout<const F extends Fields>(name: string, fields: F): Layout<F> {
  let used = 0;
  const parts = Object.entries(fields).map(([key, type]) => {
    const codec = typeof type === "number" ? { ...CODECS.u32, bits: type } : CODECS[type];
    if (used % 32 > 0 && used % 32 + codec.bits > 32) used += 32 - used % 32;
    const slot = { word: used >> 5, shift: used % 32, mask: 2 ** Math.min(32, codec.bits) - 1 };
    used += codec.bits;
    return { key, type, codec, ...slot };
  });
  if (used > 128) throw new RangeError(`${name} takes more than four words`);
  const stride = used > 64 ? 4 : used > 32 ? 2 : 1;

  const packed: string[][] = [["0u"], ["0u"], ["0u"], ["0u"]];
  const unpacked = parts.map(({ key, codec, word, shift, mask }) => {
    codec.pack(`value.${key}`).forEach((code, i) => packed[word + i].push(`(${code} << ${shift}u)`));
    return codec.unpack(`((words[${word}] >> ${shift}u) & ${mask}u)`, `words[${word + 1}]`);
  });
  const wgsl = `struct ${name} { ${parts.map(({ key, codec }) => `${key}: ${codec.type}`).join(", ")} }
fn pack${name}(value: ${name}) -> vec4u { return vec4u(${packed.map((codes) => codes.join(" | ")).join(", ")}); }
fn unpack${name}(words: vec4u) -> ${name} { return ${name}(${unpacked.join(", ")}); }`;

  const partsByKey = new Map(parts.map((part) => [part.key, part]));
  return {
    name,
    stride,
    slots: Object.fromEntries(parts.map(({ key, word, shift, mask }) => [key, { word, shift, mask }])) as never,
    wgsl,
    write(words, index, values) {
      for (let i = 0; i < stride; i++) words[index * stride + i] = 0;
      // By the keys that are there, which V8 reads several times as fast as those of a list.
      for (const key in values) {
        const part = partsByKey.get(key), value = values[key] as number | [number, number] | undefined;
        if (!part || value === undefined) continue;
        const { type, codec: { encode }, shift, mask } = part, at = index * stride + part.word;
        if (typeof value === "number") {
          words[at] |= ((typeof type === "number" ? value : encode(value)) & mask) << shift;
        } else if (type === "snorm2") words[at] = encode(value[0]) & 0xffff | encode(value[1]) << 16;
        else for (let k = 0; k < 2; k++) words[at + k] = encode(value[k]);
      }
    },
    read(words, index) {
      const values: Record<string, number | number[]> = {};
      for (const { key, type, codec: { decode }, word, shift, mask } of parts) {
        const at = index * stride + word, bits = (words[at] >>> shift & mask) >>> 0;
        if (type === "vec2") values[key] = [decode(bits), decode(words[at + 1])];
        else values[key] = type === "snorm2" ? [decode(bits), decode(bits >>> 16)] : decode(bits);
      }
      return values as Values<F>;
    },
    reader(key) {
      const { codec: { decode }, word, shift, mask } = partsByKey.get(key as string)!;
      return (words, index) => decode((words[index * stride + word] >>> shift & mask) >>> 0);
    },
  };
}

/** One word, for tables of plain numbers. */
export const Word = layout("Word", { value: "u32" });
