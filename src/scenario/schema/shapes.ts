// The generated surfaces and their parameters.
import { z } from "zod";
import { coordinate, extent, list, rule, whole, worded } from "./parts.ts";

const corner = worded(z.tuple([coordinate, coordinate]), { expects: "a corner `[x, z]` in m", example: "[10, 4]" });
const polygon = list(corner, 3, {
  expects: "a list of three or more corners `[x, z]` in m",
  example: "[[0, 0], [20, 0], [20, 10], [0, 10]]",
});

const metres = (fallback: number, effect: string) => extent.prefault(fallback).describe(effect);
const detail = (fallback: number) =>
  whole(0, 8).prefault(fallback).describe("Subdivisions of an icosahedron: there are 20 × 4^detail triangles.");
const segments = (fallback: number, min: number, max: number, effect: string) =>
  whole(min, max).prefault(fallback).describe(effect);

const shape = <const Name extends string, Keys extends z.ZodRawShape>(name: Name, effect: string, keys: Keys) =>
  z.strictObject({ shape: z.literal(name).describe(effect), ...keys });

const greatestCommonDivisor = (a: number, b: number): number => b > 0 ? greatestCommonDivisor(b, a % b) : a;

export const shapes = [
  shape("plane", "A rectangle at y = 0, centred on the origin.", {
    width: metres(50, "The side along x."),
    depth: metres(50, "The side along z."),
  }),
  shape("floor", "A floor plan at y = 0.", {
    outline: polygon.describe("The outer wall."),
    holes: list(polygon, 0, { expects: "a list of outlines", example: "[[[4, 4], [6, 4], [6, 6], [4, 6]]]" })
      .prefault([]).describe("Pillars and inner walls. They may touch each other or the outline."),
  }),
  shape("sphere", "A ball around the origin.", {
    radius: metres(20, "From the centre to the surface."),
    detail: detail(5),
  }),
  shape("torus", "A ring.", {
    radius: metres(20, "From the centre to the middle of the tube."),
    tube: metres(8, "The tube's radius. Less than `radius`."),
    segments: segments(128, 8, 1024, "Divisions around the ring."),
  }).refine(
    ({ radius, tube }) => tube < radius,
    rule("must be less than `radius`, or the ring has no hole", "Lower `tube` or raise `radius`.", "tube"),
  ),
  shape("knot", "A tube along a torus knot.", {
    radius: metres(20, "The size of the knot."),
    tube: metres(4, "The tube's radius."),
    p: whole(1, 12).prefault(2).describe("Turns around the axis."),
    q: whole(1, 12).prefault(3).describe("Turns through the hole. Shares no factor with `p`."),
    segments: segments(384, 24, 4096, "Divisions along the tube."),
  }).refine(
    ({ p, q }) => greatestCommonDivisor(p, q) === 1,
    rule("shares a factor with `p`, so the tube would run through itself", "Try 2 and 3, 2 and 5, or 3 and 4.", "q"),
  ),
  shape("moebius", "A band with half a twist, and so with one side and one border.", {
    radius: metres(20, "From the centre to the middle of the band."),
    width: metres(10, "From border to border. Less than twice `radius`."),
    segments: segments(192, 8, 2048, "Divisions along the band."),
  }).refine(
    ({ radius, width }) => width < 2 * radius,
    rule("must be less than twice `radius`, or the band meets itself", "Lower `width` or raise `radius`.", "width"),
  ),
  shape("costa", "Costa's minimal surface, with three borders.", {
    radius: metres(20, "How far it reaches from the centre."),
    segments: segments(96, 24, 512, "The fineness of the grid."),
  }),
  shape("blob", "A ball with a few smooth lobes.", { radius: metres(20, "The ball's radius."), detail: detail(5) }),
  shape("waves", "A ball covered in ripples.", { radius: metres(20, "The ball's radius."), detail: detail(6) }),
  shape("meteorite", "A rough, pitted ball.", { radius: metres(20, "The ball's radius."), detail: detail(6) }),
  shape("lattice", "A frame of struts with many holes.", {
    radius: metres(20, "How far it reaches from the centre."),
    cells: whole(1, 8).prefault(3).describe("Cells along each side."),
    segments: segments(64, 16, 256, "The fineness of the grid."),
  }),
] as const;

export type ShapeSettings = z.output<(typeof shapes)[number]>;
