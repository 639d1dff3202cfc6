// Expands the directives in our WGSL. Loops over local arrays have to be unrolled, because llvmpipe is very slow at
// an index that is not a constant.
//
//     #for i in LINKS      repeats the lines up to its #end, with $i replaced by 0, 1, …
//     #if WALLS            keeps the lines up to its #else or #end if the constant is true or not 0

export type Constants = Record<string, number | boolean>;

export function expand(source: string, constants: Constants): string {
  const valueOf = (name: string): number => {
    if (!(name in constants) && !/^\d+$/.test(name)) throw new Error(`A kernel uses the unknown constant ${name}`);
    return Number(constants[name] ?? name);
  };
  const blocks: { words: string[]; lines: string[]; otherwise?: string[] }[] = [{ words: [], lines: [] }];
  const add = (lines: string[]): unknown => (blocks.at(-1)!.otherwise ?? blocks.at(-1)!.lines).push(...lines);
  for (const line of source.split(/\r?\n/)) {
    const words = line.trim().split(/\s+/);
    if (words[0] === "#for" || words[0] === "#if") blocks.push({ words, lines: [] });
    else if (words[0] === "#else") {
      const block = blocks.at(-1)!;
      if (block.words[0] !== "#if" || block.otherwise) throw new Error("A kernel has an #else without an #if");
      block.otherwise = [];
    } else if (words[0] !== "#end") add([line]);
    else {
      const { words: [directive, name, , count], lines, otherwise = [] } = blocks.pop()!;
      if (blocks.length === 0) throw new Error("A kernel has an #end too many");
      if (directive === "#if") add(valueOf(name) ? lines : otherwise);
      else {
        const variable = new RegExp(`\\$${name}(?![A-Za-z_])`, "g");
        for (let i = 0; i < valueOf(count); i++) add(lines.map((text) => text.replace(variable, `${i}`)));
      }
    }
  }
  if (blocks.length > 1) throw new Error("A kernel lacks an #end");
  const declarations = Object.entries(constants).map(([name, value]) => `const ${name} = ${value};`);
  return [...declarations, ...blocks[0].lines].join("\n");
}
