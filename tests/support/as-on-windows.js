// Preloaded, this makes packages take the process for one in a terminal on Windows.
import { createRequire } from "node:module";
import process from "node:process";
import tty from "node:tty";

// esbuild would look for the binary of Windows.
const binary = `@esbuild/${process.platform}-${process.arch}/bin/esbuild`;
if (process.platform !== "win32") {
  process.env.ESBUILD_BINARY_PATH = createRequire(import.meta.resolve("esbuild")).resolve(binary);
}

Object.defineProperty(process, "platform", { value: "win32" });
delete process.env.NO_COLOR;
for (const stream of [process.stdout, process.stderr]) {
  const { getColorDepth, hasColors } = tty.WriteStream.prototype;
  Object.defineProperties(stream, {
    isTTY: { value: true },
    getColorDepth: { value: getColorDepth },
    hasColors: { value: hasColors },
  });
}
