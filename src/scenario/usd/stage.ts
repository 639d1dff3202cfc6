// Composes the layers of a USD stage into one: sublayers, inherits, variants, references, payloads and specializes.
import { ModelDamage, tooLarge } from "../damage.ts";
import type { TextureLink } from "../look-files.ts";
import type { ReadFile } from "../read-file.ts";
import { childPath, SPECIFIERS, SpecType, type UsdArc, type UsdFields, type UsdSpecs } from "./layer.ts";
import { type UsdLayer, UsdLayers } from "./layers.ts";

export interface ComposedStage {
  /** The prims that are defined and active, with no arcs left. The value of an asset is its key in `textures`. */
  specs: UsdSpecs;
  textures: Map<string, TextureLink>;
  colourTextures: TextureLink[];
  /** The layers that could not be had. */
  missing: string[];
}

/** A place that has opinions on a prim. */
interface Site {
  /** A layer and its sublayers, strongest first. */
  stack: UsdLayer[];
  path: string;
  /** From a path in these layers to that on the stage. */
  toStage(path: string): string;
}

const OVER = SPECIFIERS.indexOf("over");
/** A small file can repeat a prim very often, or refer to itself. */
const MOST_OPINIONS = 2_000_000, MOST_DEPTH = 200;

/** `found` gets the other layers that it reads, by name. */
export async function openStage(
  bytes: Uint8Array,
  file: string,
  readFile: ReadFile,
  found = new Map<string, Uint8Array>(),
): Promise<ComposedStage> {
  const name = file.replaceAll("\\", "/"),
    layers = new UsdLayers(name, readFile, found),
    root = layers.open(bytes, name);
  const specs: UsdSpecs = { "/": root.specs["/"] }, textures = new Map<string, TextureLink>();
  let opinions = 0;
  function count(depth: number): void {
    if (depth > MOST_DEPTH) throw new ModelDamage("a prim refers to itself");
    if (++opinions > MOST_OPINIONS) throw tooLarge(file, "too many prims, with every copy counted");
  }
  async function stackOf(layer: UsdLayer, stack: UsdLayer[] = []): Promise<UsdLayer[]> {
    if (stack.includes(layer)) return stack;
    stack.push(layer);
    for (const name of layer.specs["/"].fields.subLayers ?? []) {
      const sublayer = await layers.linked(name, layer);
      if (sublayer) await stackOf(sublayer, stack);
    }
    return stack;
  }

  /** Adds `site` to `sites`, and then all that its arcs lead to, strongest first. */
  async function follow(site: Site, prim: string, sites: Site[], depth: number): Promise<void> {
    count(depth);
    const own = opinionsAt([site]);
    if (own.length === 0) return;
    sites.push(site);
    async function followArcs(key: string): Promise<void> {
      for (const { layer, fields } of own) {
        for (const arc of Array.isArray(fields[key]) ? fields[key] as (UsdArc | string)[] : []) {
          const { asset, path } = typeof arc === "string" ? { asset: "", path: arc } : arc;
          const target = asset ? await layers.linked(asset, layer) : site.stack[0];
          if (!target || !asset && !path) continue;
          const first = target.specs["/"].fields.defaultPrim ?? target.prims.get("/")?.[0] ?? "";
          const from = path || childPath("/", first.replace(/^\//, ""));
          const toStage = (other: string) =>
            other.startsWith(from) && /^([/.]|$)/.test(other.slice(from.length))
              ? prim + other.slice(from.length)
              : site.toStage(other);
          await follow(
            { stack: asset ? await stackOf(target) : site.stack, path: from, toStage },
            prim,
            sites,
            depth + 1,
          );
        }
      }
    }
    const followed = new Set<string>();
    async function followVariants(): Promise<void> {
      for (const { fields } of opinionsAt(sites)) {
        for (const [set, variant] of Object.entries(fields.variantSelection ?? {})) {
          if (followed.size === followed.add(set).size) continue;
          await follow({ ...site, path: `${site.path}/{${set}=${variant}}` }, prim, sites, depth + 1);
        }
      }
    }
    await followArcs("inheritPaths");
    await followVariants();
    for (const key of ["references", "payload", "specializes"]) await followArcs(key);
    await followVariants();
  }

  function addProperties(prim: string, sites: Site[]): void {
    for (const { layer, site } of opinionsAt(sites).reverse()) {
      for (const name of layer.properties.get(site.path) ?? []) {
        count(0);
        const { specType, fields } = layer.specs[`${site.path}.${name}`], own = { ...fields };
        for (const key of ["targetPaths", "connectionPaths"]) if (own[key]) own[key] = own[key].map(site.toStage);
        if ("default" in own) own.timeSamples ??= undefined;
        if (own.timeSamples) own.default = undefined;
        if (own.typeName === "asset" && own.default) {
          const key = `${layer.name}\n${own.default}`;
          if (!textures.has(key)) textures.set(key, layers.texture(own.default, layer));
          own.default = key;
        }
        specs[`${prim}.${name}`] = { specType, fields: { ...specs[`${prim}.${name}`]?.fields, ...own } };
      }
    }
  }
  async function addChildren(parent: string, above: Site[], depth: number): Promise<void> {
    const names = opinionsAt(above).flatMap(({ layer, site }) => layer.prims.get(site.path) ?? []);
    // In the order of their names, so that a stage gives the same mesh in text and in binary.
    for (const name of [...new Set(names)].sort()) {
      const prim = childPath(parent, name), sites: Site[] = [];
      for (const site of above) await follow({ ...site, path: childPath(site.path, name) }, prim, sites, depth);
      const all = opinionsAt(sites).map(({ fields }) => fields);
      const isClass = SPECIFIERS[all[0].specifier] === "class",
        isDefined = all.some(({ specifier }) => (specifier ?? OVER) !== OVER);
      if (isClass || !isDefined || all.find((fields) => "active" in fields)?.active === false) continue;
      specs[prim] = { specType: SpecType.prim, fields: { typeName: all.find(({ typeName }) => typeName)?.typeName } };
      addProperties(prim, sites);
      await addChildren(prim, sites, depth + 1);
    }
  }
  await addChildren("/", [{ stack: await stackOf(root), path: "/", toStage: (path) => path }], 0);
  const colourTextures = [...new Set(colourKeys(specs))].flatMap((key) => textures.get(key) ?? []);
  return { specs, textures, colourTextures, missing: [...layers.missing] };
}

function opinionsAt(sites: Site[]): { site: Site; layer: UsdLayer; fields: UsdFields }[] {
  return sites.flatMap((site) =>
    site.stack.flatMap((layer) =>
      site.path in layer.specs ? [{ site, layer, fields: layer.specs[site.path].fields }] : []
    )
  );
}

function colourKeys(specs: UsdSpecs): string[] {
  return Object.keys(specs).filter((path) => path.endsWith(".inputs:diffuseColor")).map((path) => {
    const shader = specs[path].fields.connectionPaths?.[0]?.split(".")[0],
      file = specs[`${shader}.inputs:file`]?.fields;
    return specs[file?.connectionPaths?.[0]]?.fields.default ?? file?.default;
  });
}
