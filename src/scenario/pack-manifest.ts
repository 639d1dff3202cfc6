// The list of what a pack holds. docs/sharing.md describes it.
import { z } from "zod";
import { MAX_PACK_FILES } from "./limits.ts";
import { MANIFEST_NAME } from "./pack-names.ts";
import type { RefusePack } from "./pack-zip.ts";

export const PACK_FORMAT = 1;

/** `name` is what the scenario calls the file, and `path` is its entry in the zip. */
const packedFile = z.object({ name: z.string(), path: z.string(), sha256: z.string().regex(/^[0-9a-f]{64}$/) });

const manifest = z.object({
  format: z.literal(PACK_FORMAT),
  writtenBy: z.string(),
  scenario: packedFile,
  overrides: z.array(z.string()),
  files: z.array(packedFile).max(MAX_PACK_FILES),
});

export type PackedFile = z.infer<typeof packedFile>;
export type PackManifest = z.infer<typeof manifest>;

export function parseManifest(bytes: Uint8Array, refuse: RefusePack): PackManifest {
  let json;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    refuse(`${MANIFEST_NAME} is damaged: it is not JSON`);
  }
  if (Number.isInteger(json?.format) && json.format > PACK_FORMAT) {
    const message = `the pack has format version ${json.format}, and this Crowdfold reads up to version ${PACK_FORMAT}`;
    refuse(message, "Open it with a newer Crowdfold.");
  }
  const { data, error } = manifest.safeParse(json);
  return data ?? refuse(`${MANIFEST_NAME} is damaged: \`${error.issues[0].path.join(".") || "format"}\` is not valid`);
}
