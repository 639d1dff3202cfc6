// What draws materials and characters. It is a script of its own, fetched only for a recording that has them.
import type { Layer } from "../context.ts";
import type { OpenedRecording } from "../data/client.ts";
import type { CharacterDrawer } from "../layers/agent-instances.ts";
import { createAnt } from "./ant.ts";
import { drawCharacters } from "./characters.ts";
import { loadImages } from "./materials.ts";
import { drawModel } from "./model.ts";
import { createPerson } from "./person.ts";
import { bake, type BakedCharacter } from "./poses.ts";

export interface LoadedLooks {
  model?: Layer;
  characters?: CharacterDrawer;
}

const BUILT_IN = new Map([["person", createPerson], ["ant", createAnt]]);

/** An image that the browser cannot decode adds to `warnings`. */
export async function loadLooks({ header, looks }: OpenedRecording, warnings: string[]): Promise<LoadedLooks> {
  const figures = new Map<unknown, BakedCharacter>();
  for (const look of new Set(header.groups.map(({ look }) => look))) {
    const character = typeof look === "number" ? looks.characters[look] : BUILT_IN.get(look!)?.();
    if (character) figures.set(look, bake(character, await loadImages(character, warnings)));
  }
  const images = looks.model && await loadImages(looks.model.appearance, warnings);
  return {
    ...images && { model: (context) => drawModel(context, images) },
    ...figures.size > 0 && { characters: (context, uniforms) => drawCharacters(context, uniforms, figures) },
  };
}
