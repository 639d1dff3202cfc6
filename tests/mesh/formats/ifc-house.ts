/**
 * A slab of 10 by 4 m with its top at 0, a wall with a door across it at x = 5, and a space on either side, which start
 * 10 cm above the slab. `unit` is the file's unit of length.
 */
export function ifcHouse(unit = "millimetre") {
  const lines = [], add = (text) => `#${lines.push(`#${lines.length + 1}=${text};`)}`;
  const perMetre = { millimetre: 1000, foot: 1 / 0.3048 }[unit];
  const lengths = (...metres) => metres.map((value) => (value * perMetre).toFixed(6)).join(",");
  const root = (name = "") => `'${String(lines.length).padStart(22, "0")}',$,'${name}',$`;
  const axes = (...at) => add(`IFCAXIS2PLACEMENT3D(${add(`IFCCARTESIANPOINT((${lengths(...at)}))`)},$,$)`);
  const si = add(`IFCSIUNIT(*,.LENGTHUNIT.,${unit === "foot" ? "$" : ".MILLI."},.METRE.)`);
  const length = unit !== "foot" ? si : add(
    `IFCCONVERSIONBASEDUNIT(${add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)")},.LENGTHUNIT.,'FOOT',${
      add(`IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),${si})`)
    })`,
  );
  const context = add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,${axes(0, 0, 0)},$)`);
  const project = add(`IFCPROJECT(${root("Project")},$,$,$,(${context}),${add(`IFCUNITASSIGNMENT((${length}))`)})`);
  const storey = add(`IFCBUILDINGSTOREY(${root("Ground floor")},$,$,$,$,.ELEMENT.,0.)`);
  function box(type, name, [x, y, z], [width, depth, height], rest, colour) {
    const centre = add(`IFCAXIS2PLACEMENT2D(${add(`IFCCARTESIANPOINT((${lengths(width / 2, depth / 2)}))`)},$)`);
    const profile = add(`IFCRECTANGLEPROFILEDEF(.AREA.,$,${centre},${lengths(width, depth)})`);
    const up = add("IFCDIRECTION((0.,0.,1.))");
    const solid = add(`IFCEXTRUDEDAREASOLID(${profile},${axes(0, 0, 0)},${up},${lengths(height)})`);
    if (colour) {
      const shading = add(`IFCSURFACESTYLESHADING(${add(`IFCCOLOURRGB($,${colour})`)},0.)`);
      add(`IFCSTYLEDITEM(${solid},(${add(`IFCSURFACESTYLE($,.BOTH.,(${shading}))`)}),$)`);
    }
    const body = add(`IFCSHAPEREPRESENTATION(${context},'Body','SweptSolid',(${solid}))`);
    const shape = add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`), place = add(`IFCLOCALPLACEMENT($,${axes(x, y, z)})`);
    return add(`${type}(${root(name)},$,${place},${shape},${rest})`);
  }
  const slab = box("IFCSLAB", "Slab", [0, 0, -0.2], [10, 4, 0.2], "$,.FLOOR.");
  const wall = box("IFCWALL", "Wall", [5, 0, 0], [0.2, 4, 3], "$,$", "1.,0.,0.");
  const opening = box("IFCOPENINGELEMENT", "Opening", [4.9, 1, 0], [0.4, 1.2, 2.2], "$,$");
  const door = box("IFCDOOR", "Door", [5.05, 1, 0], [0.1, 1.2, 2.2], "$,$,$,$,$,$");
  const hall = box("IFCSPACE", "1", [0, 0, 0.1], [5, 4, 2.5], "'Hall',.ELEMENT.,$,$");
  const kitchen = box("IFCSPACE", "2", [7, 0, 0.1], [3, 4, 2.5], "'K\\X2\\00FC\\X0\\che',.ELEMENT.,$,$");
  add(`IFCRELVOIDSELEMENT(${root()},${wall},${opening})`);
  add(`IFCRELAGGREGATES(${root()},${project},(${storey}))`);
  add(`IFCRELAGGREGATES(${root()},${storey},(${hall},${kitchen}))`);
  add(`IFCRELCONTAINEDINSPATIALSTRUCTURE(${root()},(${slab},${wall},${door}),${storey})`);
  return `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
${lines.join("\n")}
ENDSEC;
END-ISO-10303-21;
`;
}
