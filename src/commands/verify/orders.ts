// Runs a scenario again with the orders that a program gave it.
import { InputError } from "../../errors.ts";
import type { Summary } from "../../recording/summary.ts";
import type { Order } from "../../recording/types.ts";
import type { Scenario } from "../../scenario/types.ts";
import { ORDERS } from "../../script/commands.ts";
import { type SimulateOptions, startRun } from "../../simulation/simulate.ts";

export async function simulateWithOrders(
  scenario: Scenario,
  orders: Order[],
  options: SimulateOptions,
): Promise<Summary> {
  await using run = await startRun(scenario, options);
  let steps = 0;
  for (const { step, call, values } of orders) {
    const known = ORDERS.find((order) => order === call);
    if (!known) {
      throw new InputError({
        message: "the recording has an order that this version does not know",
        hint: "Verify it with a newer Crowdfold.",
      });
    }
    await run.advance(Math.max(0, step - steps) * scenario.step);
    steps = Math.max(steps, step);
    // On another adapter the run may differ a little: it may be over, or an agent may not have found room to join yet.
    if (run.ended) break;
    try {
      Reflect.apply(run.sim[known], undefined, values);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  await run.advance(Infinity);
  return await run.finish();
}
