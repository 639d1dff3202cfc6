// Puts the system's file errors into the user's words, and decides whose fault they are.
import { resolve } from "node:path";
import { InputError, MachineError } from "../../errors.ts";

const PATH_FAULTS: Record<string, string> = {
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "its disk is read-only",
  ELOOP: "its path has a loop of links",
  ENAMETOOLONG: "its name is too long",
  ENXIO: "it is not a file",
};

const MACHINE_FAULTS: Record<string, string> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than the system allows",
  EPIPE: "the program that was reading it has stopped",
};

/** Deno gives only some errors a `code`. These numbers are the same on Linux and macOS. */
const CODES_BY_NUMBER: Record<string, string> = { 6: "ENXIO", 27: "EFBIG", 28: "ENOSPC", 30: "EROFS" };

export const ON_A_SHARE = "it is on a network share";

/** Deno lets only a program with every permission use a path such as `\\server\share`. */
export function shareAdvice(error: unknown, path: string): string | undefined {
  const isShare = [path, resolve(path)].some((one) => /^[\\/]{2}[^\\/]/.test(one));
  if (!(error instanceof Deno.errors.NotCapable && isShare)) return undefined;
  return "Give the share a drive letter, as with `net use Z: \\\\server\\share`, and use that. Or copy the files here.";
}

export function fileError(error: unknown, path: string, action: "read" | "written"): InputError | MachineError {
  const hint = shareAdvice(error, path);
  if (hint) return new InputError({ message: `cannot be ${action}: ${ON_A_SHARE}`, place: { file: path }, hint });
  const { code: givenCode, message } = error as Error & { code?: string };
  const code = givenCode || CODES_BY_NUMBER[/\(os error (\d+)\)/.exec(message)?.[1] ?? ""];
  const missing = action === "read" ? "there is no such file" : "its folder does not exist";
  const fault = code === "ENOENT" ? missing : PATH_FAULTS[code];
  if (fault) return new InputError({ message: `cannot be ${action}: ${fault}`, place: { file: path } });
  return new MachineError(`${path}: cannot be ${action}: ${MACHINE_FAULTS[code] ?? message}`, { cause: error });
}
