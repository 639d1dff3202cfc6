// WebGPU's flags, which are globals in Deno but missing from TypeScript's DOM library.
type Flags<Name extends string> = Record<Name, number>;

export const { GPUBufferUsage, GPUMapMode, GPUShaderStage, GPUTextureUsage } = globalThis as unknown as {
  GPUBufferUsage: Flags<"COPY_DST" | "COPY_SRC" | "MAP_READ" | "QUERY_RESOLVE" | "STORAGE" | "UNIFORM">;
  GPUMapMode: Flags<"READ">;
  GPUShaderStage: Flags<"COMPUTE">;
  GPUTextureUsage: Flags<"COPY_DST" | "COPY_SRC" | "STORAGE_BINDING" | "TEXTURE_BINDING">;
};
