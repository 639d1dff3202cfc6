// A thread that finds routes. Its first message is the mesh, and each one after that is a job.
import { createRouter, type Router } from "./jobs.ts";

let route: Router | undefined;

onmessage = ({ data }) => {
  if (!route) return void (route = createRouter(data));
  const result = route(data);
  postMessage(result, { transfer: Object.values(result.encoded).map(({ buffer }) => buffer) });
};
