// Keeps the selected agent's chart on the surface and in the inset.
import { type Camera, Vector3 } from "three";
import { MAX_MEMBERS } from "../../../src/charts/select.ts";
import { agentIndexOf } from "../../../src/recording/positions.ts";
import { colouringNamed } from "../../colourings/colourings.ts";
import type { Layer } from "../../context.ts";
import type { Ground } from "../../scene/ground.ts";
import { type Company, facePosesAmong, findCompany, placeAt, type PlacedChart } from "./company.ts";
import type { Sight } from "./drawing.ts";
import { createInset } from "./inset.ts";
import { createPatch } from "./patch.ts";

/**
 * The rotation or reflection that comes nearest to how the camera sees a face's frame. Frames turn from one face to
 * the next, and without this the inset would jump with them.
 */
function turnAsSeen(ground: Ground, face: number, camera: Camera): Sight["turn"] {
  const corners = ground.geometry.getAttribute("position"), toCamera = camera.quaternion.clone().invert();
  const [a, b, c] = [0, 1, 2].map((k) => new Vector3().fromBufferAttribute(corners, 3 * face + k));
  const x = b.sub(a).normalize().applyQuaternion(toCamera);
  const y = c.sub(a).applyQuaternion(toCamera).projectOnPlane(x).normalize();
  const hand = x.x * y.y - x.y * y.x < 0 ? -1 : 1, angle = Math.atan2(x.y - hand * y.x, x.x + hand * y.y);
  const cos = Math.cos(angle), sin = Math.sin(angle);
  // A canvas's y runs down.
  return [cos, -sin, -hand * sin, -hand * cos];
}

export const chartLayer: Layer = (context) => {
  const { store, stage, ground, recording, signal } = context, { surface } = recording.header;
  const patch = createPatch(ground, MAX_MEMBERS), showInset = createInset(context);
  const memberOf = new Int16Array(surface.triangles.length / 3);
  let chart: PlacedChart | undefined, failure: Error | undefined, isAsking = false;
  let company: Company | undefined, colourOf: Sight["colourOf"];

  /** One question at a time. Until the answer comes the last chart serves, as it reaches well beyond its centre. */
  async function fetchChart(face: number): Promise<void> {
    isAsking = true;
    try {
      chart = { ...await recording.ask("findChart", face), memberOf };
      memberOf.fill(-1);
      chart.faces.forEach((face, member) => memberOf[face] = member);
      patch.setChart(chart);
    } catch (error) {
      failure = error as Error;
    }
    isAsking = false;
    update();
  }

  function update(): void {
    const { selected, span, colouring } = store.get();
    const agentIndex = span && selected !== undefined ? agentIndexOf(span.from, selected) : undefined;
    company = undefined;
    if (span && agentIndex !== undefined && !failure) {
      const face = span.from.face[agentIndex];
      if (chart?.faces[0] !== face && !isAsking) fetchChart(face);
      const { poses, carriers } = recording, corners = ground.rest.getAttribute("position").array;
      const facePoses = poses ?? (carriers ? facePosesAmong(carriers, corners) : corners);
      company = chart && findCompany(chart, facePoses, recording.header.agents, span, agentIndex);
      if (company) colourOf = colouringNamed(colouring).painter(recording, span);
    }
    patch.mesh.visible = company !== undefined;
    stage.redraw();
  }

  store.watch(["selected", "span", "colouring"], update, signal);
  stage.beforeDraw(() => {
    const { blend, selected } = store.get();
    if (!chart || !company) return showInset(selected === undefined ? undefined : failure);
    patch.setView(placeAt(company.own, blend), company.view);
    showInset({ chart, company, blend, colourOf, turn: turnAsSeen(ground, chart.faces[0], stage.camera) });
  }, signal);
  return patch.mesh;
};
