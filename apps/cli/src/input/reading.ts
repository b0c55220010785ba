import type { PlanContext } from "@dw/io";
import type { Instance } from "@dw/model";

/** A problem, and how to show its plans. */
export interface Reading extends PlanContext {
  instance: Instance;
  isTable?: boolean;
  /** For a chart. Default: the problem's own. */
  title?: string;
}
