// Makes the models of the examples. Run it with `deno task models`.
import { WebIO } from "@gltf-transform/core";
import { createDinosaur } from "./dinosaur.ts";
import { createTown } from "./town.ts";

for (const [name, create] of Object.entries({ town: createTown, dinosaur: createDinosaur })) {
  const file = new URL(`../../scenarios/${name}.glb`, import.meta.url);
  await Deno.writeFile(file, await new WebIO().writeBinary(create()));
  console.log(`Wrote scenarios/${name}.glb`);
}
