/** Where a solver's thread begins in a browser. Users meet this file's name among their bundler's output. */

import type { Request } from "./messages.js";
import { serve } from "./serve.js";

const listener = serve((reply) => postMessage(reply));
addEventListener("message", ({ data }: MessageEvent<Request>) => listener(data));
