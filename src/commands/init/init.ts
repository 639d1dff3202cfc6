// A first scenario for a mesh. It is tried out before it is handed over: its crowd fits, and can reach its goals.
import { dirname } from "pathe";
import { InputError } from "../../errors.ts";
import { findUnreachable } from "../../navigation/reach.ts";
import { mayHaveClips, readAnimated } from "../../mesh/formats/animated.ts";
import { isGltfFile, splitGltf } from "../../scenario/gltf-links.ts";
import { readFileIn } from "../../scenario/load.ts";
import { scenarioFile } from "../../scenario/named-files.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { ReadFile } from "../../scenario/read-file.ts";
import { prepareWorld } from "../../simulation/prepare.ts";
import { quote } from "../../wording.ts";
import { loadMeshSurface } from "../../world/surface/build.ts";
import type { World } from "../../world/world.ts";
import { type StarterCrowd, starterCrowds } from "./crowd.ts";
import { guessFitOf, isIfcFile } from "./fit.ts";
import { chooseFloors } from "./floors.ts";
import { meshSection, type StarterMesh, starterText } from "./text.ts";

const MOST_CLIPS_NAMED = 8;

const USE_FLOORS = "Agents will walk on the walls and ceilings of this building too. `init --floors` keeps them off.";

export interface Starter {
  text: string;
  mesh?: StarterMesh;
  crowd: StarterCrowd;
  /** What the model has that the scenario does not use. */
  warnings: string[];
}

/** For a scenario at `scenarioPath`, which calls the mesh at `path` by `name`. With none, on a generated shape. */
export async function planStarter(
  scenarioPath: string,
  given?: { path: string; name: string; floors?: boolean; read?: ReadFile },
): Promise<Starter> {
  let meshes: (StarterMesh | undefined)[] = [undefined], refusal: InputError | undefined;
  if (given) {
    const { surface } = await loadMeshSurface(given.path, given.read);
    const { fits, ...guess } = guessFitOf(given.path, surface, given.floors);
    meshes = fits.map((fit) => ({ file: given.name, ...guess, fit }));
  }
  const read: ReadFile = given?.read ?? ((name) => readFileIn(dirname(scenarioPath), name));
  async function tryWorld(text: string): Promise<World | undefined> {
    const scenario = await parseScenario(text, scenarioPath, read);
    return await prepareWorld(scenario).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      refusal = error;
      return undefined;
    });
  }

  for (const bare of meshes) {
    const level = given?.floors
      ? await chooseFloors((floors) => tryWorld(`${meshSection({ ...bare!, floors })}agents: 1\n`))
      : undefined;
    if (given?.floors && !level) continue;
    const mesh = bare && { ...bare, floors: level?.floors };
    const empty = await tryWorld(`${meshSection(mesh)}agents: 1\n`);
    for (const crowd of empty ? starterCrowds(empty) : []) {
      const text = starterText(mesh, crowd), world = await tryWorld(text);
      if (!world || findUnreachable(world).length > 0) continue;
      const advice = level?.warnings ?? (given && isIfcFile(given.name) ? [USE_FLOORS] : []);
      return { text, mesh, crowd, warnings: [...advice, ...await describeClips(world)] };
    }
  }
  const { message = "no part of it is wide enough to walk on", hint = "`info` and `view` show what was read." } =
    refusal?.problems[0] ?? {};
  throw new InputError({ message: `no crowd fits this mesh: ${message}`, place: given && { file: given.path }, hint });
}

async function describeClips({ scenario }: World): Promise<string[]> {
  if (!("file" in scenario.mesh) || !mayHaveClips(scenario.mesh.file)) return [];
  const { file } = scenario.mesh, read = (name: string) => scenarioFile(scenario, name);
  const animations = isGltfFile(file)
    ? splitGltf(read(file), file).json.animations
    : (await readAnimated(read(file), file, read)).clips;
  if (!Array.isArray(animations) || animations.length === 0) return [];
  const names = animations.slice(0, MOST_CLIPS_NAMED).map((clip, i) => quote(String(clip?.name ?? i))).join(", ");
  return [
    `The model has clips (${names}), and stands still in this scenario. \`deform: [{ type: animation, clip: 0, loop: true }]\` plays the first.`,
  ];
}
