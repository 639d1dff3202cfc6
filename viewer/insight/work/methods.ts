// How a run found its routes and charts. Another program may have written the header, so nothing is taken on trust.
import { InputError } from "../../../src/errors.ts";
import { largest } from "../../../src/math/arrays.ts";
import type { RecordingHeader } from "../../../src/recording/types.ts";
import { METHODS } from "../../../src/routing/methods.ts";

export type Methods = NonNullable<RecordingHeader["methods"]>;

const isPositive = (value: unknown): boolean => Number.isFinite(value) && Number(value) > 0;

/** A header that does not say gets the scenario's defaults, and routes for a point, which need no margins cut. */
export function methodsOf({ methods, groups, agents }: RecordingHeader): Methods {
  if (methods === undefined) {
    const routing = groups.map(() => "marching" as const), farthest = largest(agents.view);
    const chartRange = isPositive(farthest) ? farthest : 1;
    return { routing, passageRadii: [], charts: "unfold", chartRange, neighbours: 10 };
  }
  const { routing, passageRadii, charts, chartRange, neighbours }: Partial<Methods> = methods ?? {};
  const holds = {
    routing: Array.isArray(routing) && routing.length === groups.length &&
      routing.every((method) => Object.keys(METHODS).includes(method)),
    passageRadii: Array.isArray(passageRadii) &&
      passageRadii.every((radius, i) => isPositive(radius) && (i === 0 || radius <= passageRadii[i - 1])),
    charts: charts === "unfold" || charts === "project",
    chartRange: isPositive(chartRange),
    neighbours: Number.isInteger(neighbours) && isPositive(neighbours),
  };
  const fault = Object.entries(holds).find(([, isSound]) => !isSound);
  if (!fault) return methods;
  throw new InputError({ message: `The recording's methods.${fault[0]} is damaged, or newer than this viewer.` });
}
