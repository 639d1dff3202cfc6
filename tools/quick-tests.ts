// `deno task test:quick`: the tests that need no browser and no install, without the slowest of those.
import { globSync } from "node:fs";

/** Each needs a browser, npm or Redis. */
const NEED_MORE = /viewer|playground|install|dawn|sweep\/(queue|packs)/;
/** These run large crowds for long, or start many processes. */
const SLOW = [
  /cli\/|sweep\/command|drivers|host\/cache|script\/run/,
  /rimea|together|congestion|riding|simulation\/(deform|live)|charts\/refresh/,
  /crowd\/(opposed|faults|runs|layers|pedestrian|extremes|surfaces|grid|custom)/,
  /navigation\/(queue|obstacles)|routing\/(routes|crumpled)|level\/detail/,
  /systems\/(queues|zones|parties|links)/,
];

const files = globSync("tests/**/*.test.ts").map((file) => file.replaceAll("\\", "/"))
  .filter((file) => ![NEED_MORE, ...SLOW].some((pattern) => pattern.test(file)));
const args = ["test", "-A", "--no-check", "--parallel", "--reporter=dot", ...files];
Deno.exit((await new Deno.Command(Deno.execPath(), { args }).spawn().status).code);
