// A run's events as a recording stores them. New agents are columns, so that a long stream is quick to read.
import type { RecordingHeader, RunEvent } from "../types.ts";
import { areLinkEnds, isAgents, isPoint, isTimed } from "./contents.ts";
import { ensure, isCount, isRecord } from "./damage.ts";

type Joining = Extract<RunEvent, { kind: "agents" }>;
type Change = Exclude<RunEvent, Joining>;

/**
 * The events of a stretch of frames. Agents and changes do not bear on each other, so each keeps only its own order.
 */
export interface History {
  agents: RecordingHeader["agents"];
  changes: Change[];
}

export function toHistory(events: RunEvent[]): History {
  const joinings = events.filter((event) => event.kind === "agents");
  const column = (key: keyof History["agents"]): number[] => joinings.flatMap((event) => event[key]);
  return {
    agents: {
      group: Uint32Array.from(column("group")),
      radius: Float32Array.from(column("radius")),
      speed: Float32Array.from(column("speed")),
      view: Float32Array.from(column("view")),
    },
    changes: events.filter((event) => event.kind !== "agents"),
  };
}

/** Whatever passes can be applied to `header`. */
export function checkHistory(history: unknown, header: RecordingHeader): History {
  ensure(isRecord(history) && Array.isArray(history.changes), "the events are not listed");
  const { agents, changes } = history;
  ensure(
    isAgents(agents) && agents.group.every((group) => group < header.groups.length) &&
      [agents.radius, agents.speed, agents.view].every((column) =>
        column.length === agents.group.length && column.every((value) => value >= 0 && value < Infinity)
      ),
    "an agent who joins has no group or no size",
  );
  const deformers = header.motion?.deformers;
  const isDeformer = (Array.isArray(deformers) ? deformers : []).map((deformer) =>
    isTimed(deformer?.keyframes) && deformer.keyframes.length > 0
  );
  ensure(
    changes.every((change) => isRecord(change) && fits(change, header, isDeformer)),
    "an event does not fit the header",
  );
  return { agents, changes };
}

function fits(
  change: Record<string, unknown>,
  { obstacles, zones = [], objects = [] }: RecordingHeader,
  isDeformer: boolean[],
): boolean {
  const { kind, obstacle, deformer, time, until } = change;
  const isObstacle = isCount(obstacle) && obstacle < (obstacles?.length ?? 0);
  const isSpan = Number.isFinite(time) && Number.isFinite(until) && Number(until) >= Number(time);
  switch (kind) {
    case "goal":
      return isPoint(change.at);
    case "switch":
      return isObstacle && Number.isFinite(time) && typeof change.on === "boolean";
    case "zone":
      return isCount(change.zone) && change.zone < zones.length && Number.isFinite(time) &&
        typeof change.on === "boolean";
    case "move":
      return isObstacle && isSpan && isPoint(change.at);
    case "carry":
      return isCount(change.object) && change.object < objects.length && isSpan && isPoint(change.at);
    case "order":
      return isCount(change.step) && typeof change.call === "string" && Array.isArray(change.values);
    case "link":
      return Number.isFinite(time) && areLinkEnds(change.ends, objects.length);
    case "unlink":
      // Its link may have begun in an earlier stretch. One that never did is passed over.
      return isCount(change.link) && Number.isFinite(time);
    case "deform":
      return isCount(deformer) && isDeformer[deformer] && isSpan && Number.isFinite(change.amount);
    default:
      // A kind from a later release is passed over.
      return typeof kind === "string" && kind !== "agents";
  }
}
