import assert from "node:assert/strict";
import * as fc from "fast-check";
import { encode } from "fast-png";
import { zlibSync } from "fflate";
import { writeArrayBuffer } from "geotiff";
import { bareHeader } from "../../src/commands/preview.ts";
import { connect } from "../../src/mesh/connect.ts";
import { areaNormal, meshArea } from "../../src/mesh/mesh.ts";
import { BORDER, next } from "../../src/mesh/surface.ts";
import { checkHeader } from "../../src/recording/format/contents.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { heightmapSource } from "../../src/terrain/heightmap.ts";
import { decodeImage } from "../../src/terrain/image.ts";
import { readRaster } from "../../src/terrain/raster.ts";
import { baseOf } from "../../src/world/surface/base.ts";
import { scaledSource } from "../../src/world/surface/source.ts";

const png = (width, samples, { channels = 1, depth = 8, ...rest } = {}) =>
  encode({
    width,
    height: samples.length / width / channels,
    channels,
    depth,
    ...rest,
    data: (depth === 16 ? Uint16Array : Uint8Array).from(samples),
  });
const tiff = (samples, tags = {}) =>
  new Uint8Array(writeArrayBuffer(Float32Array.from(samples), { width: 3, height: 2, ...tags }));
const scenarioOf = (map, keys, files = {}) =>
  parseScenario(
    JSON.stringify({ mesh: { heightmap: "map", ...keys }, agents: 1 }),
    "land.yaml",
    (name) => ({ map, ...files })[name],
  );

async function load(...source) {
  const { mesh, relief } = await scaledSource(await scenarioOf(...source));
  return { mesh, ...relief.terrain };
}

const heightsOf = async (map, keys) => [...(await load(map, { extent: [1, 1], ...keys })).heights];
const SQUARE = { extent: [10, 10], heights: [0, 255] };

/** The faces tile exactly the cells that have four heights, face up, and are within the tolerance of each pixel. */
function assertFollows({ mesh, width, heights, spacing, tolerance }) {
  const has = (x, z) => x >= 0 && x < width && Number.isFinite(heights[z * width + x]);
  const isGround = (x, z) => has(x, z) && has(x + 1, z) && has(x, z + 1) && has(x + 1, z + 1);
  const { positions, triangles, twins } = connect(mesh), covered = new Set();
  const corner = (edge) => {
    const [x, y, z] = positions.subarray(3 * triangles[edge]);
    return { x: Math.round(x / spacing[0]), y, z: Math.round(z / spacing[1]) };
  };
  const turn = (a, b, c) => (b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z);
  let area = 0, cells = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    const all = [first, first + 1, first + 2].map(corner), [a, b, c] = all, whole = turn(a, b, c);
    assert.ok(whole > 0);
    area += whole / 2;
    for (let z = Math.min(a.z, b.z, c.z); z <= Math.max(a.z, b.z, c.z); z++) {
      for (let x = Math.min(a.x, b.x, c.x); x <= Math.max(a.x, b.x, c.x); x++) {
        const shares = [turn(b, c, { x, z }), turn(c, a, { x, z }), turn(a, b, { x, z })];
        if (shares.some((share) => share < 0)) continue;
        const y = shares.reduce((sum, share, k) => sum + share * all[k].y / whole, 0);
        assert.ok(Math.abs(y - heights[z * width + x]) <= tolerance + 2e-6, `pixel ${x}, ${z}`);
        covered.add(z * width + x);
      }
    }
  }
  heights.forEach((_, pixel) => {
    const x = pixel % width, z = Math.floor(pixel / width);
    cells += +isGround(x, z);
    const isOnGround = isGround(x, z) || isGround(x - 1, z) || isGround(x, z - 1) || isGround(x - 1, z - 1);
    assert.equal(covered.has(pixel), isOnGround);
  });
  assert.equal(area, cells);
  twins.forEach((twin, edge) => {
    if (twin !== BORDER) return;
    const a = corner(edge), b = corner(next(edge)), x = Math.min(a.x, b.x), z = Math.min(a.z, b.z);
    const beside = a.x === b.x ? isGround(x - 1, z) : isGround(x, z - 1);
    assert.ok((a.x === b.x || a.z === b.z) && isGround(x, z) !== beside, "a crack");
  });
}

Deno.test("any map with any holes is meshed within its tolerance, with no cracks", async () => {
  const maps = fc.tuple(fc.integer({ min: 2, max: 24 }), fc.integer({ min: 2, max: 24 })).chain(([width, height]) => {
    const bytes = fc.uint8Array({ minLength: width * height, maxLength: width * height });
    return fc.tuple(fc.constant(width), bytes, fc.array(fc.nat(width * height - 1), { maxLength: 30 }));
  });
  await fc.assert(
    fc.asyncProperty(maps, fc.constantFrom(0, 5, 60, 300), async ([width, greys, holes], tolerance) => {
      const lastCell = [1, 2, width + 1, width + 2].map((back) => greys.length - back);
      const mask = png(width, greys.map((_, i) => holes.includes(i) && !lastCell.includes(i) ? 0 : 255));
      const land = await load(png(width, greys), { ...SQUARE, tolerance, mask: "mask" }, { mask });
      assert.ok(land.tolerance <= tolerance + 1e-6);
      assertFollows(land);
    }),
    { seed: 10, numRuns: 150 },
  );
});

Deno.test("the example's map takes few triangles, also round a hole, and its tolerance is after scaling", async () => {
  const map = Deno.readFileSync(new URL("../../scenarios/mountains.png", import.meta.url));
  const files = { mask: png(3, [0, 255, 255, 255, 0, 255, 255, 255, 255]) };
  const land = await load(map, { ...SQUARE, scale: [80, 2, 40], tolerance: 2, mask: "mask" }, files);
  assert.deepEqual([land.spacing, land.tolerance], [[800 / 512, 400 / 512], 2]);
  assert.ok(land.mesh.triangles.length / 3 < 512 * 512 / 10);
  assertFollows(land);
});

Deno.test("each way to write grey gives the same heights", async () => {
  const greys = [0, 51, 102, 255], palette = greys.map((grey) => [grey, grey, grey]);
  const maps = [
    png(2, greys),
    png(2, greys.map((grey) => grey * 257), { depth: 16 }),
    png(2, greys.flatMap((grey) => [grey, 255]), { channels: 2 }),
    png(2, palette.flat(), { channels: 3 }),
    png(2, [0, 1, 2, 3], { palette }),
    encode({ width: 2, height: 2, channels: 1, depth: 4, data: Uint8Array.of(0x03, 0x6f) }),
  ];
  for (const map of maps) {
    assert.deepEqual(await heightsOf(map, { heights: [-10, 90] }), [-10, 10, 30, 90]);
    assert.deepEqual(decodeImage(map, "map").values, Float32Array.of(0, 0.2, 0.4, 1));
  }
});

Deno.test("Terrain-RGB and Terrarium hold metres, and a transparent pixel is a hole", async () => {
  const tile = (a, b) => png(3, [a, b, a, a, b].flatMap((rgb) => [...rgb, 255]).concat(0, 0, 0, 0), { channels: 4 });
  const mapbox = tile([1, 134, 160], [1, 173, 181]), terrarium = tile([127, 255, 0], [137, 219, 64]);
  assert.deepEqual(await heightsOf(mapbox, { encoding: "terrain-rgb" }), [0, 1000.5, 0, 0, 1000.5, NaN]);
  assert.deepEqual(await heightsOf(terrarium, { encoding: "terrarium" }), [-1, 2523.25, -1, -1, 2523.25, NaN]);
  assert.deepEqual(await heightsOf(terrarium, { encoding: "terrarium", heights: [2, 7] }), [2, 7, 2, 2, 7, NaN]);
});

Deno.test("a GeoTIFF gives its own heights, holes and pixel size", async () => {
  const samples = [1.5, 2, -9999, 4, 5, 6], projected = { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32632 };
  const land = await load(tiff(samples, { ...projected, ModelPixelScale: [30, 20, 0], GDAL_NODATA: "-9999" }), {});
  assert.deepEqual([[...land.heights], land.spacing], [[1.5, 2, NaN, 4, 5, 6], [30, 20]]);
  assertFollows(land);
  const geographic = { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326, ModelTiepoint: [0, 0, 0, 7, 61, 0] };
  const { spacing } = await load(tiff(samples, { ...geographic, ModelPixelScale: [1, 1, 0] }), {});
  assert.deepEqual(spacing.map(Math.round), [55800, 111412]);
});

Deno.test("with z up, the top row is at the largest y and faces look up", async () => {
  const { mesh } = await load(png(2, [4, 0, 0, 0]), { extent: [10, 20], heights: [0, 255], up: "z", size: 40 });
  const points = [0, 3, 6, 9].map((at) => mesh.positions.slice(at, at + 3).join());
  assert.deepEqual(points.sort(), ["0,0,0", "0,40,8", "20,0,0", "20,40,0"]);
  assert.ok(areaNormal(mesh, 0)[2] > 0 && areaNormal(mesh, 1)[2] > 0);
});

Deno.test("maxSlope turns a cliff into scenery, and maxStep joins what lies on either side", async () => {
  const map = png(4, [0, 0, 3, 3, 0, 0, 3, 3]);
  async function baseWith(keys) {
    const scenario = await scenarioOf(map, { extent: [12, 10], heights: [0, 255], tolerance: 0, ...keys });
    return baseOf(scenario, await scaledSource(scenario), Float32Array.of(0.25), { errors: [], warnings: [] });
  }
  const { surface, scenery } = await baseWith({ maxSlope: 30 });
  assert.deepEqual([meshArea(surface), meshArea(scenery)], [80, 50]);
  assert.equal(Math.round(meshArea((await baseWith({ maxSlope: 30, maxStep: 3.5 })).surface)), 130);
});

Deno.test("what cannot be read, or could be misread, is refused", async () => {
  const grey = png(2, [0, 1, 2, 3]), colour = png(2, [1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3], { channels: 3 });
  const huge = grey.slice().fill(1, 17, 18).fill(1, 21, 22), files = { black: png(1, [0]), colour };
  const cases = [
    [colour, SQUARE, /in colour, so `encoding`/],
    [grey, { ...SQUARE, encoding: "terrarium" }, /needs a colour image/],
    [grey, { extent: [1, 1] }, /needs `heights`/],
    [grey, { heights: [0, 1] }, /needs `extent`/],
    [grey, { ...SQUARE, mask: "black" }, /all holes/],
    [grey, { ...SQUARE, layers: [{ color: "#fff", alpha: "colour" }] }, /has to be grey/],
    [grey, { ...SQUARE, shape: "sphere" }, /both `shape` and `heightmap`/],
    [png(1, [0, 1]), SQUARE, /at least 2 × 2/],
    [huge, SQUARE, /65,538 × 65,538 pixels/],
    [grey.slice(0, 45), SQUARE, /PNG image cannot be read/],
    [tiff([1, 2, 3, 4, 5, 6]).slice(0, 20), SQUARE, /TIFF image cannot be read/],
    [new Uint8Array(), SQUARE, /neither a PNG nor a TIFF/],
  ];
  for (const [map, keys, message] of cases) {
    await assert.rejects(load(map, keys, files), { name: "InputError", message });
  }
});

Deno.test("at the limit on triangles, a given tolerance is refused and the default gives way", async () => {
  const map = png(20, Array.from({ length: 400 }, (_, i) => i * i % 251)),
    settings = { ...SQUARE, heightmap: "map", up: "y" };
  const stripes = png(5, [255, 0, 255, 0, 255]);
  const limited = (keys) =>
    heightmapSource({ ...settings, ...keys }, (name) => ({ map, stripes })[name], (_, why) => assert.fail(why), 100);
  await assert.rejects(limited({ tolerance: 1 }), /1 m takes more than 100 triangles/);
  await assert.rejects(limited({ mask: "stripes" }), /rims of the holes take more than 100/);
  const { mesh, terrain } = await limited({});
  assert.ok(mesh.triangles.length / 3 <= 101);
  assertFollows({ mesh, ...terrain });
});

Deno.test("a recording whose terrain does not fit together is damaged", async () => {
  const { mesh, ...terrain } = await load(png(2, [0, 1, 2, 3]), { ...SQUARE, layers: [{ color: "#123" }] });
  const header = bareHeader("land", mesh, "y");
  assert.deepEqual(checkHeader({ ...header, terrain }).terrain.layers, [{ color: "#112233" }]);
  for (const fault of [{ width: 3 }, { spacing: [1, 0] }, { layers: [{}] }]) {
    assert.throws(() => checkHeader({ ...header, terrain: { ...terrain, ...fault } }), /terrain is broken/);
  }
  assert.throws(() => checkHeader({ ...header, displacement: { base: mesh, map: "a", amount: 1 } }), /is broken/);
});

/** Images of 2 × 2 pixels, each as its tags and the bytes of its one strip. */
function rawTiff(littleEndian, ...images) {
  const map = new Uint8Array(512 * images.length), view = new DataView(map.buffer);
  const short = (at, value) => view.setUint16(at, value, littleEndian);
  const long = (at, value) => view.setUint32(at, value, littleEndian);
  short(0, littleEndian ? 0x4949 : 0x4d4d);
  short(2, 42);
  let link = 4;
  images.forEach(([tags, bytes], image) => {
    const strip = zlibSync(Uint8Array.from(bytes)), start = 512 * image + 8;
    const all = { 256: 2, 257: 2, 259: 8, 262: 1, 273: start + 256, 277: 1, 278: 2, 279: strip.length, ...tags };
    long(link, start);
    short(start, Object.keys(all).length);
    link = start + 2;
    for (const [tag, value] of Object.entries(all)) {
      short(link, Number(tag));
      short(link + 2, 3);
      long(link + 4, 1);
      short(link + 8, value);
      link += 12;
    }
    map.set(strip, start + 256);
  });
  return map;
}
const shorts = (...values) => new Uint8Array(Int16Array.from(values).buffer);
const SIGNED = { 258: 16, 339: 2 };

Deno.test("a plain TIFF of compressed, signed whole numbers needs only its extent", async () => {
  const map = rawTiff(true, [SIGNED, shorts(-400, 0, 12, 8848)]);
  assert.deepEqual(await heightsOf(map, {}), [-400, 0, 12, 8848]);
  await assert.rejects(load(map, {}), /needs `extent`/);
});

Deno.test("a TIFF's predictor is undone in either byte order", async () => {
  for (const littleEndian of [true, false]) {
    const bytes = [[0, 200], [0, 100], [1, 0], [255, 255]].flatMap((pair) => littleEndian ? pair.reverse() : pair);
    assert.deepEqual(await heightsOf(rawTiff(littleEndian, [{ ...SIGNED, 317: 2 }, bytes]), {}), [200, 300, 256, 255]);
    // The floats 1 and 2 are 3f800000 and 40000000. A row has their first bytes, then their second, as differences.
    const row = [0x3f, 1, 0x40, 0x80, 0, 0, 0, 0], floats = [{ 258: 32, 339: 3, 317: 3 }, [...row, ...row]];
    assert.deepEqual(await heightsOf(rawTiff(littleEndian, floats), {}), [1, 2, 1, 2]);
  }
});

Deno.test("a TIFF's own mask and a no-data value that it does not declare make holes", async () => {
  const read = (map) => readRaster({ heightmap: "map" }, () => map, assert.fail);
  const masked = await read(rawTiff(true, [SIGNED, shorts(5, 0, 7, 8)], [{ 258: 1, 262: 4 }, [0x80, 0xc0]]));
  assert.deepEqual([...masked.heights], [5, NaN, 7, 8]);
  const voided = await read(tiff([1, 2, -32768, 4, 5, 6]));
  assert.deepEqual([...voided.heights], [1, 2, NaN, 4, 5, 6]);
  assert.match(voided.warnings[0].message, /-32768 are taken as holes/);
  assert.equal((await read(tiff([-9999, -9990, -9000, -8000, 5, 6]))).heights[0], -9999);
});

Deno.test("a GeoTIFF's feet become metres when only a name tells of them, and unnamed units are not guessed", async () => {
  const samples = [3937, 0, 0, 0, 0, 0], plane = "NAD83 / New York Long Island (ftUS)";
  const tags = { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 2263, ModelPixelScale: [3937, 3937, 0] };
  const named = await load(tiff(samples, { ...tags, GTCitationGeoKey: `${plane} + NAVD88 height (ftUS)` }), {});
  assert.deepEqual([named.heights[0], named.spacing.map(Math.round), named.mesh.warnings], [1200, [1200, 1200], []]);
  const unnamed = await load(tiff(samples, { ...tags, GTCitationGeoKey: plane }), {});
  assert.match(unnamed.mesh.warnings[0].message, /names no unit for its heights/);
});

Deno.test("a tile in the other coding is refused, and a mask that cuts nothing gets a warning", async () => {
  const tile = (...colour) => png(2, [0, 1, 2, 3].flatMap(() => colour), { channels: 3 });
  await assert.rejects(heightsOf(tile(1, 140, 0), { encoding: "terrarium" }), /Set `encoding: terrain-rgb`/);
  await assert.rejects(heightsOf(tile(129, 0, 0), { encoding: "terrain-rgb" }), /Set `encoding: terrarium`/);
  const { mesh } = await load(png(2, [0, 0, 0, 0]), { ...SQUARE, mask: "m" }, { m: png(1, [255, 0], { channels: 2 }) });
  assert.match(mesh.warnings[0].message, /cuts no hole/);
});

Deno.test("a GeoTIFF's unit comes from its EPSG code, Mercator is known by any name, and a guess is told", async () => {
  const read = (tags, keys = {}) => {
    const place = { ModelPixelScale: [10, 10, 0], ModelTiepoint: [0, 0, 0, 0, 8399748, 0] };
    return load(
      tiff([1, 2, 3, 4, 5, 6], { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32767, ...place, ...tags }),
      keys,
    );
  };
  const doubtsUnit = ({ mesh }) => mesh.warnings.some(({ message }) => /coordinates is not known/.test(message));
  for (
    const [tags, metres] of [
      [{ ProjectedCSTypeGeoKey: 2263 }, 3.04801],
      [{ ProjectedCSTypeGeoKey: 6539 }, 3.04801],
      [{ ProjectedCSTypeGeoKey: 2222 }, 3.048],
      [{ ProjectedCSTypeGeoKey: 2314 }, 3.04797],
      [{ ProjectedCSTypeGeoKey: 25832, GTCitationGeoKey: "Transverse Mercator" }, 10],
      [{ ProjectedCSTypeGeoKey: 3857 }, 5],
      [{ GTCitationGeoKey: "WGS_1984_Web_Mercator_Auxiliary_Sphere" }, 5],
      [{ GTCitationGeoKey: "WGS 84 / Pseudo-Mercator" }, 5],
    ]
  ) {
    const land = await read(tags);
    assert.deepEqual([Number(land.spacing[0].toFixed(5)), doubtsUnit(land)], [metres, false]);
  }
  assert.equal(
    (await read({ ProjectedCSTypeGeoKey: 2263, VerticalCSTypeGeoKey: 8228 })).heights[0],
    Math.fround(0.3048),
  );
  assert.deepEqual([doubtsUnit(await read({})), doubtsUnit(await read({}, { extent: [1, 1] }))], [true, false]);
});
