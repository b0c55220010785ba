/** `@dw/io/json`: reads JSON without loading any table code. */

export { FILE_LIMITS } from "./files/limits.js";
export { type JsonLine, looksLikeJson, readJson, readJsonLines } from "./files/read-json.js";
