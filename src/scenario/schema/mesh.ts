import type { Vec3 } from "../../math/vector.ts";

export type ShapeSettings =
  | { shape: "plane"; width: number; depth: number }
  | { shape: "floor"; outline: [number, number][]; holes: [number, number][][] }
  | { shape: "sphere"; radius: number; detail: number }
  | { shape: "torus"; radius: number; tube: number; segments: number }
  | { shape: "knot"; radius: number; tube: number; p: number; q: number; segments: number }
  | { shape: "moebius"; radius: number; width: number; segments: number }
  | { shape: "costa"; radius: number; segments: number }
  | { shape: "blob"; radius: number; detail: number }
  | { shape: "waves"; radius: number; detail: number }
  | { shape: "meteorite"; radius: number; detail: number }
  | { shape: "lattice"; radius: number; cells: number; segments: number };

export type MeshSettings = ({ file: string } | ShapeSettings) & { scale?: Vec3; size?: number; up: "y" | "z" };
