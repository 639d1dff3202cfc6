// The transform of a USD prim. three knows only some of the operations, and none that has a name of its own.
import { MathUtils, Matrix4, Quaternion, Vector3 } from "three";
import type { UsdFields } from "../../../scenario/usd/layer.ts";

/** The fields of a prim's property, by its name. */
type Properties = (name: string) => UsdFields | undefined;

const AXES = "XYZ";
const operationsOf = (properties: Properties): string[] => properties("xformOpOrder")?.default ?? [];
const nameOf = (operation: string): string => operation.replace("!invert!", "");

/** The time codes at which it has samples, in order. */
export function sampleTimes(properties: Properties): number[] {
  const times = operationsOf(properties).flatMap((operation) =>
    properties(nameOf(operation))?.timeSamples?.times ?? []
  );
  return [...new Set<number>(times)].sort((a, b) => a - b);
}

export function transformAt(properties: Properties, time: number): Matrix4 {
  const whole = new Matrix4();
  for (const operation of operationsOf(properties)) {
    const value = valueAt(properties(nameOf(operation)), time);
    if (!value) continue;
    const matrix = matrixOf(operation.split(":")[1], value);
    whole.multiply(operation.startsWith("!invert!") ? matrix.invert() : matrix);
  }
  return whole;
}

function valueAt(fields: UsdFields | undefined, time: number): number[] | undefined {
  const { times = [], values } = fields?.timeSamples ?? {};
  if (times.length === 0) return fields?.default === undefined ? undefined : [fields.default].flat();
  const key = Math.max(0, times.findLastIndex((start: number) => start <= time));
  const [from, to] = [values[key], values[key + 1] ?? values[key]].map((value): number[] => [value].flat());
  const share = MathUtils.clamp((time - times[key]) / (times[key + 1] - times[key]) || 0, 0, 1);
  return from.map((value, i) => MathUtils.lerp(value, to[i], share));
}

function matrixOf(kind: string, value: number[]): Matrix4 {
  if (kind === "transform") return new Matrix4().fromArray(value);
  if (kind === "orient") return new Matrix4().makeRotationFromQuaternion(new Quaternion().fromArray(value).normalize());
  const [, verb, axes] = kind.match(/^([a-z]+)([XYZ]*)$/)!, vector = new Vector3().setScalar(verb === "scale" ? 1 : 0);
  if (axes.length === 1) vector.setComponent(AXES.indexOf(axes), value[0]);
  else vector.fromArray(value);
  if (verb === "translate") return new Matrix4().makeTranslation(vector);
  if (verb === "scale") return new Matrix4().scale(vector);
  return [...axes].map((axis) => AXES.indexOf(axis)).reduce((matrix, axis) => {
    const angle = MathUtils.degToRad(vector.getComponent(axis));
    return matrix.premultiply(new Matrix4().makeRotationAxis(new Vector3().setComponent(axis, 1), angle));
  }, new Matrix4());
}
