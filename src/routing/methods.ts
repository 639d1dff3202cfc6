import type { Routing } from "../scenario/types.ts";
import { dijkstra } from "./dijkstra.ts";
import type { Method } from "./field.ts";
import { marching } from "./marching.ts";

export const METHODS: Record<Routing["method"], Method> = { marching, dijkstra };
