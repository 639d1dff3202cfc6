// Finds the clips that a scenario names in a model.
import { InputError, type Place } from "../errors.ts";
import type { Clip, GltfModel } from "../mesh/formats/gltf/model.ts";
import { isSound, poseRig } from "../mesh/rig.ts";
import { didYouMean, listWords, quote } from "../wording.ts";

/** `wanted` is a clip's name or its number. Throws an InputError if there is none such, or it is damaged. */
export function clipNamed({ rig, clips }: GltfModel, wanted: string | number, file: string, place: Place): Clip {
  const clip = typeof wanted === "string" ? findByName(clips, wanted) : clips[wanted];
  if (!clip) {
    const names = clips.map(({ name }, index) => name ? quote(name) : String(index));
    const hint = didYouMean(String(wanted), clips.map(({ name }) => name)) ??
      `It has ${listWords(names, "and") || "none"}.`;
    throw new InputError({ message: `${quote(file)} has no clip ${JSON.stringify(wanted)}`, hint, place });
  }
  const { channels, duration } = clip;
  if (channels.every((channel) => isSound(rig, channel)) && poseRig(rig, channels, duration).every(Number.isFinite)) {
    return clip;
  }
  throw new InputError({ message: `this clip of ${quote(file)} is damaged`, place });
}

/** Exporters add to a name, as in `Armature|Run`. So a whole word of it will do, if only one clip has that. */
function findByName(clips: Clip[], wanted: string): Clip | undefined {
  const holders = clips.filter(({ name }) => name.split(/[|_:.\s]/).includes(wanted));
  return clips.find(({ name }) => name === wanted) ?? (holders.length === 1 ? holders[0] : undefined);
}
