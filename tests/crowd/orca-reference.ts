// ORCA by plain geometry and brute force, to judge the kernels by.
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const along = (start, way, amount) => [start[0] + amount * way[0], start[1] + amount * way[1]];
export const minus = (a, b) => along(a, b, -1);
export const size = (v) => Math.hypot(...v);
export const polar = (angle, length = 1) => [length * Math.cos(angle), length * Math.sin(angle)];
export const worstViolation = (lines, v) => Math.max(0, ...lines.map(({ normal, bound }) => bound - dot(normal, v)));

/** The velocity obstacle is convex, so the way out of it is the normal whose supporting line leaves the most room. */
export function constraintFor(agent, other, { step, horizon }) {
  const offset = minus(other.position, agent.position), closing = minus(agent.velocity, other.velocity);
  const reach = agent.radius + other.radius, isApart = size(offset) > reach, time = isApart ? horizon : step;
  const fromCentre = along(closing, offset, -1 / time), back = Math.atan2(-offset[1], -offset[0]);
  const turn = Math.atan2(dot(polar(back + Math.PI / 2), fromCentre), dot(polar(back), fromCentre));
  const widest = isApart ? Math.acos(reach / size(offset)) : Math.PI;
  const normal = polar(back + Math.max(-widest, Math.min(widest, turn)));
  return { normal, bound: dot(normal, agent.velocity) + (reach / time - dot(normal, fromCentre)) / 2 };
}

/** Tries every point that could be the answer. Undefined if no velocity is allowed. */
export function nearestAllowed(lines, preferred, topSpeed) {
  const candidates = [preferred];
  for (const { normal, bound } of lines) {
    const foot = along([0, 0], normal, bound), way = [-normal[1], normal[0]];
    const half = Math.sqrt(topSpeed ** 2 - bound ** 2);
    const crossings = lines.map((other) => (other.bound - dot(other.normal, foot)) / dot(other.normal, way));
    candidates.push(...[dot(way, preferred), half, -half, ...crossings].map((amount) => along(foot, way, amount)));
  }
  return candidates.filter((v) => size(v) <= topSpeed + 1e-9 && worstViolation(lines, v) <= 1e-9)
    .sort((a, b) => size(minus(a, preferred)) - size(minus(b, preferred)))[0];
}

/** How far all `lines` have to give way before some velocity is allowed. The walls do not give. */
export function leastViolation(lines, walls, topSpeed) {
  let low = 0, high = worstViolation(lines, [0, 0]);
  while (high - low > 1e-6) {
    const middle = (low + high) / 2, eased = lines.map(({ normal, bound }) => ({ normal, bound: bound - middle }));
    if (nearestAllowed([...eased, ...walls], [0, 0], topSpeed)) high = middle;
    else low = middle;
  }
  return high;
}
