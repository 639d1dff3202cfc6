// A PointInstancer for each group. A recording is in order of time and USD text in order of attribute, so the samples
// wait in a spool.
import { InputError } from "../../../errors.ts";
import type { Spool } from "../../../host/types.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { buildOf } from "../../looks.ts";
import type { Recording } from "../../reader.ts";
import { AgentState, type RecordingHeader } from "../../types.ts";
import { createFigure, FIGURE_HEIGHT, VISOR_COLOUR } from "../figure.ts";
import { movementsOf } from "../movements.ts";
import { INSTANCE_ARRAYS, type InstanceArray, instancesOf } from "./instances.ts";
import { meshAttributes, meshOfGeometry } from "./meshes.ts";
import { primOpener, timeSamples, usdArray, type UsdText } from "./syntax.ts";

interface SpooledArray {
  name: InstanceArray;
  frames: number[];
  values: (() => Uint8Array)[];
  last?: Float64Array;
}

/** `samples` is by group. `frameCount` counts the frames that could be read. */
export async function spoolCrowd(
  recording: Recording,
  file: string,
  offset: Vec3,
  spool: Spool,
): Promise<{ samples: SpooledArray[][]; frameCount: number }> {
  const { header } = recording, { characters } = await recording.readLooks();
  const names = Object.keys(INSTANCE_ARRAYS) as InstanceArray[];
  const samples = header.groups.map(() => names.map((name): SpooledArray => ({ name, frames: [], values: [] })));
  let frameCount = 0;
  for await (const frame of movementsOf(recording, file)) {
    const members = header.groups.map((): number[] => []), { state, id, index } = frame;
    for (let i = 0; i < state.length; i++) {
      if (state[i] === AgentState.absent) continue;
      const group = members[header.agents.group[id[i]]];
      if (!group) {
        const message = `the recording is damaged at frame ${index}: agent ${id[i]} is not in the header`;
        throw new InputError({ message, place: { file } });
      }
      group.push(i);
    }
    header.groups.forEach((group, number) => {
      const arrays = instancesOf(header, frame, members[number], buildOf(group, characters), offset);
      for (const array of samples[number]) addSample(array, index, arrays[array.name], spool);
    });
    frameCount++;
  }
  return { samples, frameCount };
}

function addSample(array: SpooledArray, frame: number, numbers: Float64Array, spool: Spool): void {
  const { name, frames, values, last } = array, { width, isSteady } = INSTANCE_ARRAYS[name];
  if (last?.length === numbers.length && last.every((value, i) => value === numbers[i])) return;
  if (isSteady) array.last = numbers;
  // USD blends between samples, so the old value is said again just before it changes.
  if (last && frames.at(-1)! < frame - 1) {
    frames.push(frame - 1);
    values.push(values.at(-1)!);
  }
  frames.push(frame);
  values.push(spool.keep(usdArray(numbers, width)));
}

/** `root` is the path of the prim that holds them. */
export function* crowdPrims({ groups, up }: RecordingHeader, samples: SpooledArray[][], root: string): UsdText {
  const open = primOpener(), { body, visor } = createFigure(), shrink = 1 / FIGURE_HEIGHT;
  for (const part of [body, visor]) part.scale(shrink, shrink, shrink).rotateX(up === "z" ? Math.PI / 2 : 0);
  yield 'def Scope "Groups"\n{\n';
  for (const [number, { name, color }] of groups.entries()) {
    const { identifier, opening } = open("PointInstancer", name);
    yield `${opening}rel prototypes = <${root}/Groups/${identifier}/Prototypes/Figure>\n`;
    yield 'float[] primvars:phase (interpolation = "vertex")\n';
    for (const { name, frames, values } of samples[number]) {
      yield* timeSamples(`${INSTANCE_ARRAYS[name].type} ${name}`, frames, (sample) => values[sample]());
    }
    yield 'def Scope "Prototypes"\n{\ndef Xform "Figure"\n{\ndef Mesh "Body"\n{\n';
    yield* meshAttributes(meshOfGeometry(body), color);
    yield '}\ndef Mesh "Visor"\n{\n';
    yield* meshAttributes(meshOfGeometry(visor), VISOR_COLOUR);
    yield "}\n}\n}\n}\n";
  }
  yield "}\n";
}
