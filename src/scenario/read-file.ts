/**
 * Gives the bytes of a file by the name that the scenario uses for it, or throws an InputError that says why not.
 * With `isConfined`, it must refuse a file that lies outside the scenario's folder, by way of a link.
 */
export type ReadFile = (name: string, isConfined?: boolean) => Uint8Array | Promise<Uint8Array>;
