// What a bundler gets for "crowdfold". It has no JSX: the ending keeps Vite's server from bundling the package ahead of
// time, in which step Vite cannot import a kernel as text.
export * from "../mod.ts";
