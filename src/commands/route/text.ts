// Paths as text for other programs. Routes are numbered from 0, in the order of their starts.
import type { Route } from "./route.ts";

/** An object with one polyline for each route. One that has no length is a point, and one with no way is empty. */
export function routesObj(routes: Route[]): string {
  let count = 0;
  return routes.flatMap(({ points }, route) => [
    `o route-${route}`,
    ...points.map((point) => `v ${point.join(" ")}`),
    ...points.length > 0 ? [`${points.length > 1 ? "l" : "p"} ${points.map(() => ++count).join(" ")}`] : [],
  ]).join("\n") + "\n";
}

/** A row for each point. `along` is the length of the path up to it. */
export function routesCsv(routes: Route[]): string {
  const rows = routes.flatMap(({ points }, route) => {
    let along = 0;
    return points.map((point, k) => {
      if (k > 0) along += Math.hypot(...point.map((part, axis) => part - points[k - 1][axis]));
      return `${route},${point},${along}\n`;
    });
  });
  return `route,x,y,z,along\n${rows.join("")}`;
}
