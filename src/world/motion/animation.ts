// `type: animation`: a clip of the scenario's model, played on its surface.
import { InputError } from "../../errors.ts";
import { mayHaveClips, readAnimated } from "../../mesh/formats/animated.ts";
import type { Track } from "../../motion/keyframes.ts";
import type { Effect } from "../../motion/types.ts";
import type { Path } from "../../scenario/finding.ts";
import { scenarioFile } from "../../scenario/named-files.ts";
import { quote } from "../../wording.ts";
import { clipNamed } from "../clips.ts";
import type { RegionContext } from "../regions.ts";
import type { ScaledSource } from "../surface/source.ts";
import { bindToSource } from "./morph.ts";

/** Its keyframes are those that play the clip once, at its own speed. */
export async function animationEffect(
  { scenario, navMesh }: RegionContext,
  { mesh, factors }: ScaledSource,
  wanted: string | number | undefined,
  path: Path,
): Promise<Effect & Pick<Track, "keyframes">> {
  const refuse = (key: string, message: string, hint?: string): never => {
    throw new InputError({ message, hint, place: scenario.source.placeOf([...path, key]) });
  };
  const file = "file" in scenario.mesh ? scenario.mesh.file : "";
  const readFile = (name: string): Uint8Array => scenarioFile(scenario, name);
  if (!mayHaveClips(file)) {
    refuse(
      "type",
      "an animation is a clip of the scenario's mesh, which is no glTF, GLB, FBX, DAE or USD",
      "To move towards another mesh, use `morph`.",
    );
  }
  const model = await readAnimated(readFile(file), file, readFile);
  if (model.clips.length === 0) refuse("type", `${quote(file)} has no animation`);
  const { channels, duration } = clipNamed(model, wanted ?? 0, file, scenario.source.placeOf([...path, "clip"]));

  const points = bindToSource(navMesh.graph, mesh);
  const sources = Uint32Array.from(points.flatMap(({ face }) => [...mesh.triangles.subarray(3 * face, 3 * face + 3)]));
  const shares = Float32Array.from(points.flatMap(({ u, v }) => [1 - u - v, u, v]));
  const keyframes = [{ time: 0, amount: 0 }, { time: duration || 1, amount: duration }];
  return { type: "animation", rig: model.rig, channels, factors, sources, shares, keyframes };
}
