// A thread that finds routes. Its first message is the territory, and each one after that is a job.
import { createRouter, type Router } from "./jobs.ts";

let route: Router | undefined;

onmessage = ({ data }) => {
  if (!route) return void (route = createRouter(data));
  const result = route(data);
  postMessage(result, { transfer: Object.values(result.pages).map(({ buffer }) => buffer) });
};
