// Declares a kernel's resources to WebGPU and to WGSL. One that is bound as `motion` gives the kernel
// `loadMotion(index)` or `storeMotion(index, value)`, whether it lies in a texture or a buffer.
import { Counters, Store } from "./store.ts";
import { Table, TEXEL_ADDRESS } from "./table.ts";
import type { Uniforms } from "./uniforms.ts";

export type Resource = Table | Store | Uniforms;

export interface Binding {
  entry: Omit<GPUBindGroupLayoutEntry, "binding" | "visibility">;
  /** Follows the `@group` and `@binding` attributes. */
  wgsl: string;
  resolve(): GPUBindingResource;
}

const capitalised = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** `asStorage` binds a table that is read as a storage texture: faster than a sampled one, but few are allowed. */
export function bindForReading(name: string, resource: Resource, asStorage: boolean): Binding {
  if (resource instanceof Store) return bindStore(name, resource, false);
  const { name: type } = resource.layout;
  if (!(resource instanceof Table)) {
    return {
      entry: { buffer: { type: "uniform", hasDynamicOffset: true } },
      wgsl: `var<uniform> ${name}Words: vec4u;
fn load${capitalised(name)}() -> ${type} { return unpack${type}(${name}Words); }`,
      resolve: () => ({ buffer: resource.buffer, size: 16 }),
    };
  }
  const { format } = resource, viewDimension = "2d-array";
  return {
    entry: asStorage
      ? { storageTexture: { access: "read-only", format, viewDimension } }
      : { texture: { sampleType: "uint", viewDimension } },
    wgsl: `var ${name}In: ${asStorage ? `texture_storage_2d_array<${format}, read>` : "texture_2d_array<u32>"};
fn load${capitalised(name)}(index: u32) -> ${type} {
  return unpack${type}(textureLoad(${name}In, ${TEXEL_ADDRESS}${asStorage ? "" : ", 0"}));
}`,
    resolve: () => resource.view(resource.side),
  };
}

/**
 * The `max` changes no value, as no index has its top bit set. llvmpipe stores one lane at a time, and without it would
 * do the packing of the record one lane at a time too.
 */
export function bindForWriting(name: string, resource: Table | Store): Binding {
  if (resource instanceof Store) return bindStore(name, resource, true);
  const { format, layout: { name: type } } = resource;
  return {
    entry: { storageTexture: { access: "write-only", format, viewDimension: "2d-array" } },
    wgsl: `var ${name}Out: texture_storage_2d_array<${format}, write>;
fn store${capitalised(name)}(index: u32, value: ${type}) {
  textureStore(${name}Out, ${TEXEL_ADDRESS}, max(pack${type}(value), vec4u(index >> 31u)));
}`,
    resolve: () => resource.view((resource.side + 1) % resource.sides),
  };
}

function bindStore(name: string, store: Store, writable: boolean): Binding {
  const { name: type, stride } = store.layout, resolve = (): GPUBindingResource => ({ buffer: store.buffer });
  if (store instanceof Counters && writable) {
    const wgsl = `var<storage, read_write> ${name}: array<atomic<u32>>;`;
    return { entry: { buffer: { type: "storage" } }, wgsl, resolve };
  }
  const element = stride === 1 ? "u32" : `vec${stride}u`, padding = ", 0u".repeat(4 - stride);
  const lines = [
    `var<storage, ${writable ? "read_write" : "read"}> ${name}Words: array<${element}>;`,
    `fn load${
      capitalised(name)
    }(index: u32) -> ${type} { return unpack${type}(vec4u(${name}Words[index]${padding})); }`,
    `fn store${capitalised(name)}(index: u32, value: ${type}) {
  ${name}Words[index] = pack${type}(value).${"xyzw".slice(0, stride)};
}`,
  ];
  const wgsl = lines.slice(0, writable ? 3 : 2).join("\n");
  return { entry: { buffer: { type: writable ? "storage" : "read-only-storage" } }, wgsl, resolve };
}
