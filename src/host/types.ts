// All that the engine asks of the program that it runs in. Nothing else in it may use an API of Deno or Node.
import type { build } from "esbuild";

export interface Host {
  /** `name` is absolute, or relative to `folder`. Throws an InputError that says why there are no bytes. */
  readFile(folder: string, name: string, limits: ReadLimits): Promise<Uint8Array>;
  /** The first bytes of a file, or none if it is not an ordinary one that can be read. */
  readStart(path: string, length: number): Promise<Uint8Array>;
  /** For a recording, which is read in parts. */
  openFile(path: string): Promise<ByteSource & { close(): void }>;
  createFile(path: string): Promise<OutputFile>;
  /** Undefined if there is none, or the user has turned it off. */
  openCache(): Cache | undefined;

  /** Without `kind`, the best that there is. */
  findAdapter(kind?: string): Promise<Adapter>;
  /** The next best after those with these names, if there is one. */
  findOtherAdapter?(tried: string[], kind?: string): Promise<Adapter | undefined>;
  /** The kind of the adapter that a recording names, if there is one here. Undefined leaves the choice open. */
  adapterLike(described: string | null): Promise<AdapterKind | undefined>;

  /** Waits for the work that was submitted, and maps the whole of a buffer for reading. */
  mapForReading(buffer: GPUBuffer): Promise<ArrayBuffer>;

  cores: number;
  /** Absent if threads cannot share memory. */
  startWorker?(module: URL): Worker;

  /** To raw DEFLATE. With `runsOnly` it looks for no repeats but runs of one byte. */
  deflate(bytes: Uint8Array, runsOnly: boolean): Uint8Array;
  /** Undefined if more than `mostBytes` would come out. Throws if the bytes are damaged. */
  inflate(bytes: Uint8Array, mostBytes: number): Uint8Array | undefined;
  crc32(bytes: Uint8Array): number;
  createSha256(): Hash;

  /** For scripts: esbuild, and a way to break off code that does not return, which then gives undefined. */
  loadBundler(): Promise<typeof build>;
  runFor<Result extends object>(seconds: number, action: () => Result): Result | undefined;
}

/** Bytes that may be kept from one run to the next. What another version of the code wrote is never read. */
export interface Cache {
  read(key: string): Uint8Array | undefined;
  write(key: string, bytes: Uint8Array): void;
}

export interface ReadLimits {
  mostBytes: number;
  /** Refuses a file that lies outside the folder, also by way of a link. */
  isConfined?: boolean;
}

/** Where a recording's bytes come from: memory, a file, or ranges over HTTP. */
export interface ByteSource {
  /** What messages call it. */
  name: string;
  size: number;
  /** Is only asked for bytes within `size`, but may be asked again before it has answered. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** An output that takes the place of an earlier file only when its writer says so. */
export interface OutputFile {
  /** Whether it is a pipe or a device, which cannot be opened twice. */
  isStream: boolean;
  write(bytes: Uint8Array): Promise<void>;
  /** Moves the file to its real name, replacing what was there. Writing may go on. */
  publish(): Promise<void>;
  /** Ends the writing. What was never published is removed. */
  close(): Promise<void>;
  /** `close` for use after a failure: it never throws. What was published stays. */
  discard(): Promise<void>;
}

export const ADAPTER_KINDS = ["gpu", "software", "embedded"] as const;
export type AdapterKind = typeof ADAPTER_KINDS[number];

export interface Adapter {
  handle: GPUAdapter;
  kind: AdapterKind;
  name: string;
}

export interface Hash {
  update(bytes: Uint8Array): void;
  /** Of the bytes so far. More may be added afterwards. */
  hex(): string;
}

/** Keeps bytes out of memory until they are needed. */
export interface Spool {
  /** Copies the bytes. The function that it returns reads them back. */
  keep(bytes: Uint8Array): () => Uint8Array;
}

/** The part of an SQLite connection that an export uses. */
export interface Database {
  exec(statements: string): void;
  prepare(statement: string): { run(...values: (number | string)[]): unknown };
}
