// Writes docs/scenario.md and scenario.schema.json from the scenario's schema. Run it with `deno task reference`.
import { z } from "zod";
import { scenarioJsonSchema } from "../src/scenario/json-schema.ts";
import { character, group } from "../src/scenario/schema/agents.ts";
import { commonKeys, deformerTypes } from "../src/scenario/schema/deform.ts";
import { placementKeys, sourceKeys } from "../src/scenario/schema/mesh.ts";
import { avoidance, charts, routing } from "../src/scenario/schema/methods.ts";
import { abilities, bodyKeys, objectKeys } from "../src/scenario/schema/objects.ts";
import { obstacleKeys, solidKeys } from "../src/scenario/schema/obstacles.ts";
import { layersOf, wordingOf } from "../src/scenario/schema/parts.ts";
import { box, disc, goalKeys, part } from "../src/scenario/schema/regions.ts";
import { record, scenario } from "../src/scenario/schema/scenario.ts";
import { shapes } from "../src/scenario/schema/shapes.ts";
import { displaceKeys, heightmapKeys, layer } from "../src/scenario/schema/terrain.ts";
import { link, zone } from "../src/scenario/schema/zones.ts";

export const REFERENCE_PAGE = new URL("../docs/scenario.md", import.meta.url);
export const SCHEMA_FILE = new URL("../scenario.schema.json", import.meta.url);

type Keys = Record<string, z.ZodType>;

const effectOf = (schema: z.ZodType) => layersOf(schema).find((layer) => layer.description)?.description ?? "";

function defaultOf(schema: z.ZodType): string {
  const { success, data } = schema.safeParse(undefined);
  if (!success) return "required";
  if (Array.isArray(data)) return `\`${JSON.stringify(data)}\``;
  // The defaults of a map are those of its keys, which have their own rows.
  return data === undefined || typeof data === "object" ? wordingOf(schema).fallback ?? "" : `\`${data}\``;
}

function table(keys: Keys, withDefaults = true): string {
  const rows = [
    ["Key", "Value", "Default", "Effect"],
    ["---", "---", "---", "---"],
    ...Object.entries(keys).map(([key, schema]) => [
      `\`${key}\``,
      wordingOf(schema).expects,
      defaultOf(schema),
      effectOf(schema),
    ]),
  ];
  return rows.map((cells) => `| ${(withDefaults ? cells : cells.toSpliced(2, 1)).join(" | ")} |`).join("\n");
}

function shapeSection({ shape: { shape, ...parameters } }: (typeof shapes)[number]): string {
  return `### \`${shape.value}\`\n\n${effectOf(shape)}\n\n${table(parameters)}`;
}

function deformerSection({ shape: { type, ...parameters } }: (typeof deformerTypes)[number]): string {
  return `### \`${type.value}\`\n\n${effectOf(type)}\n\n${table(parameters)}`;
}

const dotted = (sections: Record<string, z.ZodObject>): Keys =>
  Object.fromEntries(
    Object.entries(sections).flatMap(([section, { shape }]) =>
      Object.entries(shape).map(([key, schema]) => [`${section}.${key}`, schema])
    ),
  );

const yaml = (text: string) => "```yaml" + text + "```";

export function referencePage(): string {
  return `<!-- deno-fmt-ignore-file -->
<!-- Generated from src/scenario/schema/ by \`deno task reference\`. -->

# Scenarios

A scenario is a YAML or JSON file that names a surface and a crowd. The smallest has two keys:

${
    yaml(`
mesh: { shape: sphere }
agents: 500
`)
  }

This one empties a hall through its two ends:

${
    yaml(`
name: Two exits
duration: 120
mesh:
  shape: floor
  outline: [[0, 0], [40, 0], [40, 20], [0, 20]]
  holes: [[[18, 8], [22, 8], [22, 12], [18, 12]]]
goals:
  west: { at: [0, 0, 10], radius: 2 }
  east: { box: [[38, -1, 8], [40, 1, 12]] }
agents:
  - &visitors
    name: visitors
    count: 300
    goal: { nearest: [west, east] }
    speed: { mean: 1.3, sd: 0.2 }
  - <<: *visitors # The same, except for:
    name: children
    count: 50
    radius: [0.15, 0.2]
`)
  }

Units are metres and seconds. Positions are in the mesh's own axes, after scaling about its origin: nothing is
re-centred. \`crowdfold check FILE\` reports every problem at once, each with its line and column. An unknown key is a
problem.

## Top level

${table(scenario.shape)}

## Mesh

\`mesh: bunny.obj\` is short for \`mesh: { file: bunny.obj }\`. The map has one source:

${table(sourceKeys, false)}

These keys go with each:

${table(placementKeys)}

These go with \`heightmap\`. [Terrain](terrain.md) tells more.

${table(heightmapKeys)}

Each item of \`layers\` has:

${table(layer.shape)}

A \`file\` with texture coordinates may have \`displace\`, with these keys:

${table(displaceKeys.shape)}

## Regions

A region is a part of the surface, for a goal, a spawn, a zone or a deformer. It is \`{ at, radius }\`, \`{ box }\` or \`{ part }\`.

${table({ ...disc.shape, ...box.shape, ...part.shape, ...goalKeys }, false)}

## Groups

Each item of \`agents\` is a group. Agents are numbered from 0, in the order of their groups.

${table(group.shape)}

With \`[low, high]\` each agent draws its value uniformly, and with \`{ mean, sd }\` from a normal distribution, cut off at three standard deviations.

A \`look\` that is a model has these keys:

${table(character.shape)}

## Zones and links

Each item of \`zones\` has these keys. [Venues](venues.md) shows them at work.

${table(zone.shape)}

Each item of \`links\` has these.

${table(link.shape)}

## Obstacles

Each item of \`obstacles\` has one solid. [Behaviour](behaviour.md) tells how crowds meet them.

${table(solidKeys, false)}

${table(obstacleKeys)}

## Objects and abilities

Each item of \`objects\` has one body. [Platforms](platforms.md) tells how agents ride them.

${table(bodyKeys, false)}

${table(objectKeys)}

A group's \`abilities\` are:

${table(abilities.shape)}

## Recording and methods

${table(dotted({ record, routing, charts, avoidance }))}

## Deformers

Each item of \`deform\` has a \`type\`, and \`keyframes\` that give its amount over time. The first and last amounts hold
before and after them. [Deformation](deformation.md) tells how a crowd follows. These keys go with every type:

${table(commonKeys)}

${deformerTypes.map(deformerSection).join("\n\n")}

## Shapes

${shapes.map(shapeSection).join("\n\n")}

## The file

Each of these gives the same run as the plain file:

| What | Forms |
| --- | --- |
| Text | UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending |
| Syntax | YAML or JSON. Anchors (\`&name\`), aliases (\`*name\`) and merge keys (\`<<\`) work |
| Numbers | With or without quotes, and, except in \`expect\`, with a unit such as \`30 s\`, \`2 min\`, \`10 cm\`, \`5 km/h\` or \`45°\`. Where a name is wanted, a number is a name |
| \`true\` and \`false\` | Also \`yes\` and \`no\`, or \`on\` and \`off\` |
| Keys | \`neighbors\` for \`neighbours\` |
| File names | With \`/\` or \`\\\`, in any letter case, with accents composed or not. An exact match wins. \`~/\` is your home folder |

What could be read in two ways gets a message that names the cause: tabs as indentation, a decimal comma, a count of \`1.000\`, a name in a
legacy code page, a backslash in double quotes, a file name that fits two files.

Write a long list of \`positions\` with each point in brackets, as \`[x, y, z]\`: that form is read fastest.
[Limits](limits.md) gives the largest sizes.

## Completion in editors

[\`scenario.schema.json\`](../scenario.schema.json) is a JSON Schema with every key, its range, default and effect. In
YAML, point the YAML language server at it with a first line such as
\`# yaml-language-server: $schema=../scenario.schema.json\`. In JSON, use the key \`$schema\`. It does not know the
rules that tie several values together, which \`crowdfold check\` applies.
`;
}

export const schemaFile = (): string => JSON.stringify(scenarioJsonSchema(), null, 2) + "\n";

if (import.meta.main) {
  await Deno.writeTextFile(REFERENCE_PAGE, referencePage());
  await Deno.writeTextFile(SCHEMA_FILE, schemaFile());
}
