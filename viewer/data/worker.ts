// The worker's entry point.
import { answerWith } from "./answers.ts";
import { jobs } from "./jobs.ts";

answerWith(jobs);
