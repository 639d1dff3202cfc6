// The choice of method for each stage of the simulation.
import { z } from "zod";
import { choice, quantity, whole } from "./parts.ts";

export const routingMethod = choice("marching", "dijkstra");

export const routing = z.strictObject({
  method: routingMethod.prefault("marching").describe(
    "How distances to a goal are found. `marching` crosses triangles; `dijkstra` follows edges, so it is less direct.",
  ),
});

export const charts = z.strictObject({
  method: choice("unfold", "project").prefault("unfold").describe(
    "How the surface around an agent is laid flat. `unfold` keeps distances along it; " +
      "`project` drops it onto a plane, as a baseline to compare with.",
  ),
});

export const avoidance = z.strictObject({
  method: choice("orca", "none").prefault("orca")
    .describe("With `orca` agents steer around each other. With `none` they walk through each other."),
  neighbours: whole(1, 24).prefault(10)
    .describe("How many of the nearest agents each one heeds. More are safer in a crush, and slower."),
  horizon: quantity({ min: 0.01, max: 60, unit: "s" }).prefault(2)
    .describe("How far ahead agents look for collisions. With a longer one they give way earlier."),
});
