import { Commands } from "../../src/gpu/commands.ts";

/** Submits one dispatch by itself. */
export function runKernel(device, kernel, count) {
  const commands = new Commands(device);
  commands.run(kernel, count);
  commands.submit();
}
