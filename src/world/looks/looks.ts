// What a scenario's recording gets for drawing alone. None of it changes the run.
import { InputError, type Problem } from "../../errors.ts";
import { mayHaveAppearance, readMesh } from "../../mesh/formats/read.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Character, Looks } from "../../recording/looks.ts";
import { scenarioFile } from "../../scenario/named-files.ts";
import type { ReadFile } from "../../scenario/read-file.ts";
import type { Group, Scenario } from "../../scenario/types.ts";
import type { World } from "../world.ts";
import { transferAppearance } from "./transfer.ts";

/** The first group with each look that is from a file. */
function groupsWithCharacters({ groups }: Scenario): Group[] {
  const alike = Map.groupBy(groups.filter(({ look }) => typeof look === "object"), ({ look }) => JSON.stringify(look));
  return [...alike.values()].map(([first]) => first);
}

export const characterNumber = (scenario: Scenario, look: Group["look"]): number =>
  groupsWithCharacters(scenario).findIndex((group) => JSON.stringify(group.look) === JSON.stringify(look));

/** What is wrong with one goes to the world's findings. */
export async function loadCharacters({ scenario, findings }: World): Promise<Character[]> {
  const characters: Character[] = [];
  for (const group of groupsWithCharacters(scenario)) {
    try {
      characters.push(await (await import("./character.ts")).bakeCharacter(scenario, group));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.errors.push(...error.problems);
    }
  }
  return characters;
}

/** A model with its appearance, if it has one. It is read apart from the surface, so that its faults stop no run. */
export async function readShown(file: string, readFile: ReadFile, warnings: Problem[]): Promise<Mesh | undefined> {
  try {
    const bytes = await readFile(file);
    const mesh = mayHaveAppearance(bytes, file)
      ? await readMesh(bytes, file, readFile, { appearance: true })
      : undefined;
    return mesh?.appearance && mesh;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ message, place }] = error.problems;
    warnings.push({ message: `the model is drawn as clay, since its materials cannot be read: ${message}`, place });
  }
}

export const modelOf = ({ positions, triangles, appearance }: Mesh): Looks["model"] => (
  { mesh: { positions, triangles }, appearance: appearance! }
);

export async function looksOf({ scenario, model, navMesh, findings }: World, characters: Character[]): Promise<Looks> {
  const { mesh: settings, deform } = scenario;
  if (!("file" in settings) || settings.displace) return { characters };
  const shown = await readShown(settings.file, (name) => scenarioFile(scenario, name), findings.warnings);
  if (!shown) return { characters };
  shown.positions = model.mesh.positions;
  // Only the walked surface has a motion, and it may have far more vertices than the model.
  return {
    characters,
    model: deform.length > 0 ? { appearance: transferAppearance(shown, navMesh.graph) } : modelOf(shown),
  };
}
