// What the command line asks of Deno. docs/install.md gives the reasons.
const ALWAYS = [
  "--allow-read",
  "--allow-write",
  "--allow-env",
  "--allow-run",
  "--allow-ffi",
  "--allow-sys=homedir,hostname,cpus,uid,gid,osRelease",
];

/** Only a command with a queue may reach beyond this machine. */
export function permissionsFor(words) {
  const hasQueue = words.some((word) => /^--queue(=|$)/.test(word));
  return [...ALWAYS, hasQueue ? "--allow-net" : "--allow-net=127.0.0.1"];
}
