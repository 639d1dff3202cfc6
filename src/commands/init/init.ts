// A first scenario for a mesh. It is tried out before it is handed over: its crowd fits, and can reach its goals.
import { dirname } from "pathe";
import { InputError } from "../../errors.ts";
import { findUnreachable } from "../../navigation/reach.ts";
import { readFileIn } from "../../scenario/load.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { prepareWorld } from "../../simulation/prepare.ts";
import { loadSurface } from "../../world/surface/build.ts";
import type { World } from "../../world/world.ts";
import { type StarterCrowd, starterCrowds } from "./crowd.ts";
import { guessFit } from "./fit.ts";
import { meshSection, type StarterMesh, starterText } from "./text.ts";

export interface Starter {
  text: string;
  mesh?: StarterMesh;
  crowd: StarterCrowd;
}

/** For a scenario at `scenarioPath`, which calls the mesh at `path` by `name`. With none, on a generated shape. */
export async function planStarter(
  scenarioPath: string,
  given?: { path: string; name: string; floors?: boolean },
): Promise<Starter> {
  let meshes: (StarterMesh | undefined)[] = [undefined], refusal: InputError | undefined;
  if (given) {
    const { fits, ...guess } = guessFit((await loadSurface(given.path)).surface);
    meshes = fits.map((fit) => ({ file: given.name, ...guess, fit, floors: given.floors }));
  }
  async function tryWorld(text: string): Promise<World | undefined> {
    const scenario = await parseScenario(text, scenarioPath, (name) => readFileIn(dirname(scenarioPath), name));
    return await prepareWorld(scenario).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      refusal = error;
      return undefined;
    });
  }

  for (const mesh of meshes) {
    const empty = await tryWorld(`${meshSection(mesh)}agents: 1\n`);
    for (const crowd of empty ? starterCrowds(empty) : []) {
      const text = starterText(mesh, crowd), world = await tryWorld(text);
      if (world && findUnreachable(world).length === 0) return { text, mesh, crowd };
    }
  }
  const { message = "no part of it is wide enough to walk on", hint = "`info` and `view` show what was read." } =
    refusal?.problems[0] ?? {};
  throw new InputError({ message: `no crowd fits this mesh: ${message}`, place: given && { file: given.path }, hint });
}
