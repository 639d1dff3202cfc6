// The entry point of the engine's worker.
import { answerWith } from "../../viewer/data/answers.ts";
import { engineJobs } from "./jobs.ts";

answerWith(engineJobs);
