// The flow that makes notices of a table.

import { labels } from "../server.js";
import { lastStep } from "../steps/last.js";
import { questionsStep } from "../steps/questions.js";
import { keySteps } from "./key-steps.js";
import { rowsStep } from "./rows-step.js";
import { tableStep } from "./table-step.js";

export const importFlow = {
  title: labels.import,
  make: "table",
  companions: ["profile", "map"],
  steps: [tableStep, rowsStep, ...keySteps, questionsStep, lastStep],
};
