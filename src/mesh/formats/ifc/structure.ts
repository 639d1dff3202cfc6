// What an IFC file's entities are called, and what each is a part of.
import type { IfcFile } from "./open.ts";

export class Structure {
  readonly #parents = new Map<number, number>();
  readonly #names = new Map<number, string[]>();

  constructor(readonly file: IfcFile) {
    for (const id of file.idsOf("IfcRelContainedInSpatialStructure", "IfcRelAggregates")) {
      const relation = file.api.GetLine(file.model, id);
      const parent = relation.RelatingStructure ?? relation.RelatingObject;
      for (const child of relation.RelatedElements ?? relation.RelatedObjects ?? []) {
        if (parent && child) this.#parents.set(child.value, parent.value);
      }
    }
  }

  /** An entity and all that it lies in, from the inside out. */
  lineage(id: number): number[] {
    // A set visits what is added while it is read, and so ends even if the relations go round in a circle.
    const all = new Set([id]);
    for (const member of all) all.add(this.#parents.get(member) ?? id);
    return [...all];
  }

  classOf(id: number): string {
    const { api, model } = this.file;
    return api.GetNameFromTypeCode(api.GetLineType(model, id));
  }

  /** A space has a number as its name, as a rule, and what people call it as its long name. */
  namesOf(id: number): string[] {
    if (!this.#names.has(id)) {
      const { Name, LongName } = this.file.api.GetLine(this.file.model, id) ?? {};
      this.#names.set(id, [LongName, Name].map((label) => String(label?.value ?? "").trim()).filter(Boolean));
    }
    return this.#names.get(id)!;
  }
}
