// A long array of records, kept in a texture. A texture is not bounded by the size of a storage binding, and
// llvmpipe reads one four to ten times as fast as a buffer.
import { MachineError } from "../errors.ts";
import { GPUTextureUsage } from "./flags.ts";
import type { Fields, Layout } from "./layout.ts";
import { download } from "./readback.ts";

const WIDTH_BITS = 11, HEIGHT_BITS = 8;
const WIDTH = 2 ** WIDTH_BITS, HEIGHT = 2 ** HEIGHT_BITS;
const GROWTH = 1.5;
const FORMATS: Record<number, GPUTextureFormat> = { 1: "r32uint", 2: "rg32uint", 4: "rgba32uint" };

/** The texture coordinates and layer of record `index`, as WGSL arguments. */
export const TEXEL_ADDRESS = `vec2u(index & ${WIDTH - 1}u, (index >> ${WIDTH_BITS}u) & ${HEIGHT - 1}u), ` +
  `index >> ${WIDTH_BITS + HEIGHT_BITS}u`;

/**
 * llvmpipe compiles a kernel again when the height of a texture becomes a power of two, or stops being one. That takes
 * a second, so a table that grows must never do it.
 */
const notPowerOfTwo = (rows: number): number => rows & rows - 1 ? rows : Math.max(3, rows + 1);

export class Table<F extends Fields = Fields> {
  readonly format: GPUTextureFormat;
  /** Which side holds the current records. A kernel reads it and writes the other, and then they change places. */
  side = 0;
  /** Rises when the table moves to larger textures. */
  generation = 0;
  #textures: GPUTexture[];

  /** A table that one kernel both reads and writes needs two `sides`. */
  constructor(readonly device: GPUDevice, readonly layout: Layout<F>, public length: number, readonly sides = 1) {
    this.format = FORMATS[layout.stride];
    this.#textures = Array.from({ length: sides }, () => this.#createTexture(length));
  }

  #createTexture(capacity: number): GPUTexture {
    const rows = Math.max(1, Math.ceil(capacity / WIDTH)), layers = Math.ceil(rows / HEIGHT);
    if (layers > this.device.limits.maxTextureArrayLayers) {
      throw new MachineError(`the adapter cannot hold ${capacity} records of the kind ${this.layout.name}`);
    }
    const { COPY_DST, COPY_SRC, STORAGE_BINDING, TEXTURE_BINDING } = GPUTextureUsage;
    return this.device.createTexture({
      label: this.layout.name,
      size: [WIDTH, notPowerOfTwo(Math.min(rows, HEIGHT)), layers],
      format: this.format,
      usage: COPY_DST | COPY_SRC | STORAGE_BINDING | TEXTURE_BINDING,
    });
  }

  /** Makes the table at least this long, keeping its records. Not while commands that use it wait to be submitted. */
  grow(length: number): void {
    this.length = Math.max(this.length, length);
    if (length > this.capacity) this.reserve(Math.ceil(GROWTH * length));
  }

  get capacity(): number {
    const { width, height, depthOrArrayLayers } = this.#textures[0];
    return width * Math.min(height, HEIGHT) * depthOrArrayLayers;
  }

  /** Makes room for this many records, which spares the copies of growing to that. */
  reserve(capacity: number): void {
    const { width, height, depthOrArrayLayers: layers } = this.#textures[0];
    if (capacity <= this.capacity) return;
    this.generation++;
    this.#textures = this.#textures.map((old) => {
      const texture = this.#createTexture(capacity), encoder = this.device.createCommandEncoder();
      encoder.copyTextureToTexture({ texture: old }, { texture }, [width, height, layers]);
      this.device.queue.submit([encoder.finish()]);
      old.destroy();
      return texture;
    });
  }

  static from<F extends Fields>(device: GPUDevice, layout: Layout<F>, words: Uint32Array, sides = 1): Table<F> {
    const table = new Table(device, layout, words.length / layout.stride, sides);
    table.upload(words);
    return table;
  }

  view(side: number): GPUTextureView {
    return this.#textures[side].createView({ dimension: "2d-array" });
  }

  /** Replaces or adds the records from number `first` on. */
  upload(words: Uint32Array, first = 0): void {
    const { stride } = this.layout, count = words.length / stride;
    this.grow(first + count);
    for (let done = 0; done < count;) {
      const x = (first + done) % WIDTH, row = Math.floor((first + done) / WIDTH);
      const width = Math.min(WIDTH - x, count - done);
      const height = width < WIDTH ? 1 : Math.min(Math.floor((count - done) / WIDTH), HEIGHT - row % HEIGHT);
      this.device.queue.writeTexture(
        { texture: this.#textures[this.side], origin: [x, row % HEIGHT, Math.floor(row / HEIGHT)] },
        words.subarray(done * stride, (done + width * height) * stride) as Uint32Array<ArrayBuffer>,
        { bytesPerRow: 4 * stride * width },
        [width, height],
      );
      done += width * height;
    }
  }

  async download(): Promise<Uint32Array> {
    const texture = this.#textures[this.side], { stride } = this.layout, { depthOrArrayLayers } = texture;
    const height = Math.min(texture.height, HEIGHT);
    const bytesPerRow = 4 * stride * WIDTH, size = [WIDTH, height, depthOrArrayLayers];
    const words = await download(this.device, bytesPerRow * height * depthOrArrayLayers, (encoder, buffer) => {
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow, rowsPerImage: height }, size);
    });
    return words.subarray(0, this.length * stride);
  }

  destroy(): void {
    for (const texture of this.#textures) texture.destroy();
  }
}
