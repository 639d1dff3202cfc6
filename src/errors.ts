// The errors that users see. Any other error that reaches the command line is a fault of ours.

/** Where in a file a problem lies. Lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
}

/** One thing that is wrong, or worth a warning. */
export interface Problem {
  message: string;
  place?: Place;
  /** What to do about it, as a whole sentence. */
  hint?: string;
}

/** `file:line:column: message`, with the hint indented on the next line. */
export function describeProblem({ message, place, hint }: Problem): string {
  const where = place ? [place.file, place.line, place.column].filter((part) => part !== undefined).join(":") : "";
  return (where ? `${where}: ` : "") + message + (hint ? `\n  ${hint}` : "");
}

/** The input is at fault: a scenario, a mesh, a recording or an argument. Holds every problem that was found. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: Problem[];

  constructor(problems: Problem | Problem[]) {
    const list = [problems].flat();
    super(list.map(describeProblem).join("\n"));
    this.problems = list;
  }
}

/** The machine failed us: no adapter, a lost device, a full disk. */
export class MachineError extends Error {
  override readonly name = "MachineError";
}

/** What is found while a world is built. Any error stops the run, but only once all have been gathered. */
export interface Findings {
  errors: Problem[];
  warnings: Problem[];
}
