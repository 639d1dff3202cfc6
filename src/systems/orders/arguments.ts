// Checks the arguments of the calls on `sim`, as a scenario's values are checked.
import { z } from "zod";
import { InputError } from "../../errors.ts";
import { explain } from "../../scenario/explain.ts";
import { MAX_AGENTS } from "../../scenario/schema/agents.ts";
import { moment, quantity, text, whole, worded } from "../../scenario/schema/parts.ts";
import { didYouMean, listWords, quote } from "../../wording.ts";

/** Bounds on what a script may send, before its names and numbers are looked up. */
const LONGEST_NAME = 1000, HIGHEST_DEFORMER = 1e6;

const name = text("a name", LONGEST_NAME);
export const seconds = moment.optional();
const orderOf = <Keys extends z.ZodRawShape>(keys: Keys, expects: string) => worded(z.strictObject(keys), { expects });
export const spawnOrder = orderOf({ group: name, count: whole(0, MAX_AGENTS) }, "`{ group, count }`");
export const agent = whole(0, 2 ** 31 - 1);
const component = quantity({ min: -1000, max: 1000, unit: "m/s" });
export const goalOrder = orderOf(
  { group: name.optional(), agent: agent.optional(), goal: z.unknown() },
  "`{ group, goal }` or `{ agent, goal }`",
);
const velocity = worded(z.tuple([component, component, component]).nullable(), {
  expects: "`[x, y, z]` in m/s, or `null`",
});
export const steerOrder = orderOf({ agent, velocity }, "`{ agent, velocity }`");
export const deformOrder = orderOf(
  { deformer: whole(0, HIGHEST_DEFORMER), amount: worded(z.number(), { expects: "a number" }), seconds },
  "`{ deformer, amount }`",
);

export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown, label: string): z.output<Schema> {
  const { success, data } = schema.safeParse(value);
  if (success) return data;
  const [{ message, hint }] = explain(schema, value ?? null, [label]);
  refuse(message.replace("`order`", "the argument"), hint);
}

export function indexOf(things: { name: string }[], value: unknown, noun: string): number {
  const wanted = checked(name, value, noun), names = things.map((thing) => thing.name);
  const index = names.findIndex((other) => other.normalize() === wanted.normalize());
  if (index >= 0) return index;
  const known = `The scenario has ${listWords(names.map(quote), "and") || "none"}.`;
  refuse(`there is no ${noun} ${quote(wanted)}`, didYouMean(wanted, names) ?? known);
}

export function refuseLoop({ loop }: { loop: boolean }): void {
  if (loop) refuse("keyframes that loop cannot be redirected", "Remove `loop` from the scenario.");
}

export function refuse(message: string, hint?: string): never {
  throw new InputError({ message, hint });
}
