// One USD file as plain data, laid out as three's USD loader has it.

/** Numbers and vectors are flat arrays, and a quaternion has its real part last. */
// deno-lint-ignore no-explicit-any
export type UsdFields = Record<string, any>;

/** By path: `/Prim/Child`, `/Prim.property`, and `/Prim/{set=variant}/Child` within a variant. */
export type UsdSpecs = Record<string, { specType: number; fields: UsdFields }>;

/** A reference or a payload. With no asset it is to the same stage, and with no path to the default prim. */
export interface UsdArc {
  asset: string;
  path: string;
}

export const SpecType = { attribute: 1, prim: 6, relationship: 8, variant: 10 };
export const SPECIFIERS = ["def", "over", "class"];

export const childPath = (parent: string, name: string): string => `${parent === "/" ? "" : parent}/${name}`;
