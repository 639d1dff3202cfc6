// Writes src/mesh/formats/epsg-units.json from PROJ's copy of the EPSG dataset: deno run -A tools/epsg-units.ts proj.db
import { DatabaseSync } from "node:sqlite";

/** A run of codes with one unit may pass over this many that are for other things, or not in use. */
const LONGEST_GAP = 40;

const database = new DatabaseSync(Deno.args[0], { readOnly: true });

/** For each unit, in metres or as "degrees", its codes as "1 3-5". */
function codesByUnit(...tables: string[]): Record<string, string> {
  const systems = tables.map((table) =>
    `SELECT code, auth_name, coordinate_system_auth_name, coordinate_system_code FROM ${table}`
  ).join(" UNION ");
  const rows = database.prepare(`
    SELECT CAST(system.code AS INTEGER) AS number, unit.type, unit.conv_factor AS metres FROM (${systems}) AS system
    JOIN axis USING (coordinate_system_auth_name, coordinate_system_code)
    JOIN unit_of_measure AS unit ON unit.auth_name = axis.uom_auth_name AND unit.code = axis.uom_code
    WHERE system.auth_name = 'EPSG' AND axis.coordinate_system_order = 1 ORDER BY number`).all();
  const runs: { unit: string; first: number; last: number }[] = [];
  for (const row of rows) {
    const unit = row.type === "angle" ? "degrees" : String(row.metres), code = Number(row.number), run = runs.at(-1);
    if (run?.unit === unit && code - run.last <= LONGEST_GAP) run.last = code;
    else runs.push({ unit, first: code, last: code });
  }
  return Object.fromEntries([...Map.groupBy(runs, ({ unit }) => unit)].map(([unit, own]) => [
    unit,
    own.map(({ first, last }) => first === last ? first : `${first}-${last}`).join(" "),
  ]));
}

const units = database.prepare(
  "SELECT code, conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND type = 'length'",
).all();
const { value: version } = database.prepare("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").get()!;
const table = {
  source: `EPSG Geodetic Parameter Dataset ${version}, by IOGP. Written by tools/epsg-units.ts.`,
  units: Object.fromEntries(units.map(({ code, conv_factor }) => [code, conv_factor])),
  horizontal: codesByUnit("projected_crs", "geodetic_crs"),
  vertical: codesByUnit("vertical_crs"),
};
const output = new URL("../src/mesh/formats/epsg-units.json", import.meta.url);
Deno.writeTextFileSync(output, `${JSON.stringify(table, null, 2)}\n`);
