/** Where a solver's thread begins in Node. */

import { parentPort } from "node:worker_threads";
import { serve } from "./serve.js";

const listener = serve((reply) => parentPort?.postMessage(reply));
parentPort?.on("message", listener);
