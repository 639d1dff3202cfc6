/** The scenario that is being edited, with all that it may read besides the site's examples. */
export interface Draft {
  /** Its file's name. An example's has its folder, in which the files that it names are looked for. */
  name: string;
  text: string;
  /** What the visitor gave, by name. */
  files: Map<string, Uint8Array>;
  /** Those of a pack, as for `--set`. */
  overrides?: string[];
}
