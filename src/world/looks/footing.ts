// Finds, from a walk that stays in place, where the ground is, which way the figure goes, and how far in one cycle.
import { boundsOf, mix, subtract, turned, type Vec3 } from "../../math/vector.ts";

/** Of the figure's height: a vertex that is this near to the ground is on it. */
const SOLE = 0.02;
/** In heights: feet that move less than this in a cycle do not walk, and the figure gets the usual stride. */
const LEAST_STRIDE = 0.05, USUAL_STRIDE = 1;

const medianOf = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1] ?? 0;

/** A pose is given from this much less to this much more than its share of the way. */
const UNEVENNESS = 2.5;

export interface Footing {
  /** In heights. */
  stride: number;
  /** As many shares of the clip as it had poses, between any two of which the feet cover the same ground. */
  moments: number[];
  /** Takes a point to where the figure stands at the origin with a height of 1, and faces z. */
  place(point: Vec3): Vec3;
}

/** `poses` are evenly spaced in time. Gives nothing for a figure with no height. */
export function findFooting(poses: Float64Array[]): Footing | undefined {
  const boxes = poses.map(boundsOf), ground = medianOf(boxes.map(([low]) => low[1]));
  const height = medianOf(boxes.map(([, high]) => high[1])) - ground;
  if (!(height > 0 && height < Infinity)) return undefined;

  // A foot that is planted moves back as fast as the figure would go on. The median passes over one that skims.
  const moves = poses.map((pose, number) => {
    const next = poses[(number + 1) % poses.length], own: [x: number, z: number][] = [];
    for (let at = 0; at < pose.length; at += 3) {
      if (Math.max(pose[at + 1], next[at + 1]) > ground + SOLE * height) continue;
      own.push([(pose[at] - next[at]) / height, (pose[at + 2] - next[at + 2]) / height]);
    }
    return own;
  });
  const [x, z] = [0, 1].map((axis) => medianOf(moves.flat().map((move) => move[axis])));
  const usual = Math.hypot(x, z), walks = usual * poses.length > LEAST_STRIDE;
  const facing = walks ? Math.PI / 2 * Math.round(Math.atan2(x, z) / (Math.PI / 2)) : 0;
  // Clips that were keyed by hand seldom keep one speed throughout.
  const gains = moves.map((own) => {
    if (!walks) return USUAL_STRIDE / poses.length;
    const backs = own.map((move) => (move[0] * x + move[1] * z) / usual).filter((back) => back > 0);
    return backs.length > 0 ? Math.max(usual / UNEVENNESS, Math.min(medianOf(backs), usual * UNEVENNESS)) : usual;
  });
  const middles = boxes.map(([low, high]) => mix(low, high, 0.5));
  const feet: Vec3 = [medianOf(middles.map(([x]) => x)), ground, medianOf(middles.map(([, , z]) => z))];
  return { ...paced(gains), place: (point) => turned(mix([0, 0, 0], subtract(point, feet), 1 / height), -facing, 1) };
}

/** `gains` has the way that is covered from each pose to the next. */
function paced(gains: number[]): Pick<Footing, "stride" | "moments"> {
  const stride = gains.reduce((sum, gain) => sum + gain);
  let pose = 0, covered = 0;
  const moments = gains.map((_, number) => {
    const wanted = stride * number / gains.length;
    while (covered + gains[pose] < wanted) covered += gains[pose++];
    return (pose + (wanted - covered) / gains[pose]) / gains.length;
  });
  return { stride, moments };
}
