// Switches zones on and off, at their times and as a script says.
import { wholeStep } from "../math/rounding.ts";
import { isOnAt } from "../motion/obstacles.ts";
import type { Navigation } from "../navigation/navigation.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Capture, Halt, System } from "./system.ts";

export class ZoneSwitching implements System {
  due = 0;
  #zonesOn: boolean[];
  #switchedAt = -1;

  constructor(
    readonly scenario: Pick<Scenario, "zones" | "step">,
    readonly navigation: Navigation,
    readonly grounds?: { switchTo(zonesOn: boolean[]): void },
  ) {
    this.#zonesOn = scenario.zones.map((zone) => isOnAt(zone, 0));
  }

  /** Those who have no way may yet get one, and learn of it in the step after the switch. */
  isBusy({ unreachable, frame }: Capture): boolean {
    return unreachable > 0 && (this.due < Infinity || wholeStep(frame.time / this.scenario.step) <= this.#switchedAt);
  }

  async act(halt: Halt): Promise<void> {
    const { zones, step } = this.scenario, zonesOn = zones.map((zone) => isOnAt(zone, halt.step * step));
    const steps = zones.flatMap(({ switches }) => switches.map(({ time }) => wholeStep(time / step)));
    this.due = steps.reduce((first, other) => other > halt.step ? Math.min(first, other) : first, Infinity);
    if (zonesOn.every((isOn, zone) => isOn === this.#zonesOn[zone])) return;
    [this.#zonesOn, this.#switchedAt] = [zonesOn, halt.step];
    this.grounds?.switchTo(zonesOn);
    await this.navigation.switchZones(zonesOn, halt.step);
  }
}
