// How large a scenario's files may be. docs/limits.md states these.

/** Room for the largest crowd with each position written out. */
export const MAX_SCENARIO_BYTES = 250e6;

/** A file that a scenario names is held in memory whole, and is copied into the recording. */
export const MAX_FILE_BYTES = 2e9;

/** Values that go through the YAML library, which needs about a kilobyte for each. Long lists of points go round it. */
export const MAX_VALUES = 2_000_000;

/** Several times as deep as the language goes. */
export const MAX_DEPTH = 32;

/** Values that aliases may add: room for 250,000 shared positions, and a stop to aliases that multiply. */
export const MAX_ALIASED_VALUES = 1_000_000;

/** Nobody reads a longer report. */
export const MAX_PROBLEMS = 100;

/** A script with all its imports, which have to fit into the sandbox's memory with room to work. */
export const MAX_SCRIPT_BYTES = 16e6, MAX_SCRIPT_FILES = 1000;

/**
 * All that a pack holds, once unpacked, which is kept in memory. A zip without extensions has 65,535 entries at most.
 */
export const MAX_PACK_BYTES = 2e9, MAX_PACK_FILES = 20_000;
