// Checks that decoded sections have the shape that their users rely on. Fields that are not named here pass as they
// are: a checksum proves only that the bytes are those written, and another program may have written them.
import type { Summary } from "../summary.ts";
import type { FrameStats, RecordingHeader, StopReason } from "../types.ts";
import { ensure, isCount, isRecord } from "./damage.ts";
import { MAX_CHUNK_FRAMES } from "./lanes.ts";
import type { Index, Span } from "./sections.ts";

/** An entry of a times section. */
export interface FrameTime {
  time: number;
  stats: FrameStats;
}

export function checkHeader(header: unknown): RecordingHeader {
  ensure(isRecord(header), "it is empty");
  const { name, step, stepsPerFrame, origin, scenario, surface, groups, goals, goalPoints, agents } = header;
  ensure(typeof name === "string" && isRecord(scenario) && typeof scenario.text === "string", "it has no scenario");
  ensure([step, stepsPerFrame].every((value) => Number.isFinite(value) && Number(value) > 0), "it has no time step");
  ensure(isPoint(origin), "it has no origin");
  ensure(isListOf(groups, (group) => typeof group.name === "string"), "it has no groups");
  ensure(isListOf(goals, (goal) => isRecord(goal.region)) && goalPoints instanceof Float64Array, "it has no goals");
  ensure(isAgents(agents), "it has no agents");
  ensure(header.obstacles === undefined || isListOf(header.obstacles, isObstacle), "an obstacle is broken");
  ensure(header.measure === undefined || isListOf(header.measure, isGauge), "a measure is broken");
  ensure(isRecord(surface), "it has no surface");
  const { positions, triangles } = surface;
  ensure(positions instanceof Float64Array && triangles instanceof Uint32Array, "it has no surface");
  const vertexCount = positions.length / 3;
  ensure(triangles.length % 3 === 0 && triangles.every((vertex) => vertex < vertexCount), "its surface is broken");
  const { objects = [], links = [], zones = [], offMeshLinks = [], queues = [] } = header;
  const areFaces = (faces: unknown): faces is Uint32Array =>
    faces instanceof Uint32Array && faces.every((face) => face < triangles.length / 3);
  ensure(isListOf(zones, (zone) => isZone(zone) && areFaces(zone.faces)), "a zone is broken");
  const isOffMeshLink = ({ name, from, to }: Record<string, unknown>): boolean =>
    typeof name === "string" && isPoint(from) && isPoint(to);
  ensure(isListOf(offMeshLinks, isOffMeshLink), "a link is broken");
  const isQueue = ({ points, faces }: Record<string, unknown>): boolean =>
    areFaces(faces) && points instanceof Float64Array && points.length === 3 * faces.length &&
    points.every(Number.isFinite);
  ensure(isListOf(queues, isQueue), "a queue is broken");
  ensure(isListOf(objects, (object) => isObject(object, triangles.length / 3)), "an object is broken");
  const isLink = ({ time, until = time, ends }: Record<string, unknown>): boolean =>
    Number.isFinite(time) && Number.isFinite(until) && areLinkEnds(ends, objects.length);
  ensure(isListOf(links, isLink), "a link is broken");
  ensure(groups.every(({ abilities = {} }) => areAbilities(abilities)), "a group's abilities are broken");
  ensure(
    header.orders === undefined || (Array.isArray(header.orders) && header.orders.length === 0),
    "it has orders before its first step",
  );
  ensure(header.terrain === undefined || isTerrain(header.terrain), "its terrain is broken");
  ensure(header.displacement === undefined || isDisplacement(header.displacement), "its displacement is broken");
  return header as unknown as RecordingHeader;
}

export function isMesh(mesh: unknown): boolean {
  if (!isRecord(mesh)) return false;
  const { positions, triangles } = mesh;
  return positions instanceof Float64Array && positions.length % 3 === 0 && positions.every(Number.isFinite) &&
    triangles instanceof Uint32Array && triangles.length % 3 === 0 && triangles.every((i) => i < positions.length / 3);
}

function isTerrain(terrain: unknown): boolean {
  if (!isRecord(terrain)) return false;
  const { width, height, heights, spacing, tolerance, layers = [] } = terrain;
  const isLength = (value: unknown): boolean => Number.isFinite(value) && Number(value) > 0;
  const isLayer = ({ color, texture = "", alpha = "", tile = 1 }: Record<string, unknown>): boolean =>
    [color, texture, alpha].every((text) => typeof text === "string") && isLength(tile);
  return isCount(width) && isCount(height) && Math.min(width, height) >= 2 &&
    heights instanceof Float32Array && heights.length === width * height &&
    Array.isArray(spacing) && spacing.length === 2 && spacing.every(isLength) &&
    (tolerance === 0 || isLength(tolerance)) && isListOf(layers, isLayer);
}

function isDisplacement(displacement: unknown): boolean {
  if (!isRecord(displacement)) return false;
  const { base, map, amount } = displacement;
  return typeof map === "string" && Number.isFinite(amount) && isRecord(base) && isMesh(base) &&
    base.uvs instanceof Float32Array && base.uvs.length === 2 * (base.triangles as Uint32Array).length;
}

function isObject({ name, mesh, keyframes, firstFace, faceCount }: Record<string, unknown>, faces: number): boolean {
  return typeof name === "string" && isMesh(mesh) &&
    isCount(firstFace) && isCount(faceCount) && firstFace + faceCount <= faces &&
    isTimed(keyframes) && keyframes.length > 0 &&
    keyframes.every(({ at, turn }) => isPoint(at) && Number.isFinite(turn));
}

export function areLinkEnds(ends: unknown, objectCount: number): boolean {
  const isEnd = ({ object, at }: Record<string, unknown>): boolean =>
    (object === -1 || (isCount(object) && object < objectCount)) && isPoint(at);
  return isListOf(ends, isEnd) && ends.length === 2;
}

/** Only the heights are checked, as nothing else is drawn. */
function areAbilities(abilities: unknown): boolean {
  const hasHeight = (posture: unknown): boolean =>
    isRecord(posture) &&
    (posture.height === undefined || (Number.isFinite(posture.height) && Number(posture.height) > 0));
  return isRecord(abilities) && hasHeight(abilities) && hasHeight(abilities.crouch ?? {});
}

export function isPoint(value: unknown): boolean {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
}

export function isAgents(agents: unknown): agents is RecordingHeader["agents"] {
  return isRecord(agents) && agents.group instanceof Uint32Array &&
    [agents.radius, agents.speed, agents.view].every((array) => array instanceof Float32Array);
}

export function isTimed(list: unknown): list is Record<string, unknown>[] {
  return isListOf(list, ({ time }) => Number.isFinite(time));
}

/** A shape from a later release is no fault. */
function isObstacle({ name, shape, centre, halfSize, axis, switches, keyframes }: Record<string, unknown>): boolean {
  return typeof name === "string" && typeof shape === "string" && isPoint(centre) && isPoint(halfSize) &&
    (shape !== "cylinder" || (isCount(axis) && axis < 3)) &&
    isTimed(switches) && isTimed(keyframes) && keyframes.every(({ at }) => isPoint(at));
}

function isZone(zone: Record<string, unknown>): boolean {
  const { name, speed, switches, oneWay = [1, 0, 0], carry = [0, 0, 0], groups = [] } = zone;
  return typeof name === "string" && Array.isArray(groups) && isRecord(speed) && isTimed(switches) && isPoint(oneWay) &&
    isPoint(carry);
}

function isGauge({ name, faces, region, segments }: Record<string, unknown>): boolean {
  return typeof name === "string" && faces instanceof Uint32Array &&
    (region === undefined
      ? segments instanceof Float64Array && segments.length === 6 * faces.length
      : isRecord(region));
}

export function checkFiles(files: unknown): Map<string, Uint8Array> {
  ensure(
    files instanceof Map &&
      [...files].every(([name, bytes]) => typeof name === "string" && bytes instanceof Uint8Array),
    "the files are not listed",
  );
  return files;
}

export function checkTimes(content: unknown): FrameTime[] {
  const frames = isRecord(content) && content.frames;
  ensure(
    isListOf(frames, (frame) => Number.isFinite(frame.time) && isRecord(frame.stats)) && isFrameCount(frames.length),
    "a chunk has no times",
  );
  return frames as unknown as FrameTime[];
}

export function checkStats(stats: unknown, frameCount: number): FrameStats[] {
  ensure(isListOf(stats, () => true) && stats.length === frameCount, "the statistics do not match the frames");
  return stats as unknown as FrameStats[];
}

export function checkSummary(summary: unknown): Summary {
  ensure(isRecord(summary), "the summary is empty");
  return summary as unknown as Summary;
}

/** A reason that a later version adds counts as a failure. */
export function checkStop(stop: unknown): StopReason {
  ensure(isRecord(stop) && typeof stop.reason === "string", "the reason for stopping is missing");
  return stop.reason === "interrupted" ? "interrupted" : "failed";
}

/** Everything that an index lists lies before `end`, and no two chunks overlap. */
export function checkIndex(index: unknown, end: number): Index {
  const isSpan = ({ offset, length }: Partial<Span>): boolean =>
    isCount(offset) && isCount(length) && offset + length <= end;
  ensure(
    isRecord(index) && isListOf(index.sections, isSpan) &&
      isListOf(index.chunks, (chunk) => isSpan(chunk) && isFrameCount(chunk.frameCount)),
    "the index points outside the file",
  );
  const { chunks, sections } = index as unknown as Index;
  ensure(
    chunks.every(({ offset }, at) => at === 0 || offset >= chunks[at - 1].offset + chunks[at - 1].length),
    "the index is out of order",
  );
  return { chunks, sections };
}

function isFrameCount(value: unknown): boolean {
  return isCount(value) && value >= 1 && value <= MAX_CHUNK_FRAMES;
}

function isListOf(list: unknown, holds: (item: Record<string, unknown>) => boolean): list is Record<string, unknown>[] {
  return Array.isArray(list) && list.every((item) => isRecord(item) && holds(item));
}
