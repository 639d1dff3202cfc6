// A click on the surface moves the goal of a group, or of everyone.
import { Group } from "three";
import type { Vec3 } from "../../src/math/vector.ts";
import type { Order } from "../../src/recording/types.ts";
import type { Control, Layer } from "../../viewer/context.ts";
import { drawPatch, findPatch, MOST_LABELS } from "../../viewer/layers/goals.ts";
import { attach } from "../../viewer/scene/attach.ts";
import { createLabel } from "../../viewer/scene/label.ts";
import { rayAt } from "../../viewer/scene/orbit.ts";
import { onClick } from "../../viewer/selection/click.ts";
import { hitAtRest } from "../../viewer/selection/point.ts";
import { element } from "../../viewer/ui/dom.ts";
import type { PlaygroundStore } from "../state.ts";

/** A new goal's radius is this share of the surface's diagonal, and at least this many of the widest agent's radii. */
const SHARE_OF_SURFACE = 0.025, LEAST_RADII = 4;

const COLOUR = 0xe0a800;

/** Chooses what a click does. */
export const clickChooser = (page: PlaygroundStore): Control => (context) => {
  const { store, stage, ground, recording: { header } } = context, names = header.groups.map(({ name }) => name);
  const choices: [label: string, groups: string[]][] = [["moves the goal", names], ["selects an agent", []]];
  if (names.length > 1) {
    choices.splice(
      0,
      1,
      ["sends everyone", names],
      ...names.map((name): [string, string[]] => [`sends ${name}`, [name]]),
    );
  }
  const options = choices.map(([label]) => element("option", {}, `A click ${label}`));
  const chooser = element("select", { class: "click", "aria-label": "What a click does" }, ...options);
  // After the viewer's own listener, which selects.
  queueMicrotask(() =>
    onClick(context, (event) => {
      const [, groups] = choices[chooser.selectedIndex];
      if (event.altKey || groups.length === 0) return;
      store.set({ selected: undefined });
      const hit = ground.firstHit(rayAt(stage.camera, stage.canvas, event));
      if (!hit) return;
      const { min, max } = ground.rest.boundingBox!, widest = header.agents.radius.reduce((a, b) => Math.max(a, b), 0);
      const radius = Math.max(SHARE_OF_SURFACE * min.distanceTo(max), LEAST_RADII * widest);
      const goal = { at: ground.toScenario(hitAtRest(ground, hit).point), radius };
      page.set({ orders: [...page.get().orders, ...groups.map((group) => ({ group, goal }))] });
    })
  );
  return chooser;
};

interface Sending {
  group: string;
  goal: { at: Vec3; radius: number };
}

/** A recording may come from anywhere, so its orders may hold anything. */
function sendingOf({ call, values }: Order): Sending | undefined {
  const order = values?.[0] as Partial<Sending> | undefined, { at, radius } = order?.goal ?? {};
  const isDisc = Array.isArray(at) && at.length === 3 && [...at, radius].every(Number.isFinite);
  return call === "setGoal" && typeof order?.group === "string" && isDisc ? order as Sending : undefined;
}

/** The goal that each group was last sent to. While the run goes on, it is shown before the picture has come to it. */
export const sentGoalsLayer = (isLive: boolean): Layer => (context) => {
  const { store, stage, ground, recording: { header } } = context;
  let shown = new AbortController(), shownCount = 0;
  store.watch(["span", "framesComputed"], ({ time }) => {
    const given = (header.orders ?? []).filter(({ step }) => isLive || step * header.step <= time);
    if (given.length === shownCount) return;
    shownCount = given.length;
    shown.abort();
    const signal = AbortSignal.any([context.signal, (shown = new AbortController()).signal]),
      marking = { ...context, signal };
    const latest = new Map(given.flatMap((order) => sendingOf(order) ?? []).map((sending) => [sending.group, sending]));
    for (
      const sent of [...Map.groupBy(latest.values(), ({ goal }) => String(goal.at)).values()].slice(0, MOST_LABELS)
    ) {
      const name = sent.length === header.groups.length ? "new goal" : sent.map(({ group }) => group).join(", ");
      const patch = findPatch(context, { name, region: sent[0].goal });
      stage.add(drawPatch(context, patch, COLOUR), signal);
      stage.add(createLabel(marking, name, attach(marking, ground.nearest(patch.centre)!), "#8a6400"), signal);
    }
  }, context.signal);
  return new Group();
};
