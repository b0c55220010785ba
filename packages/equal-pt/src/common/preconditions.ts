/** The precondition that gives this package its name. */

import type { Instance } from "@dw/model";
import { needEqual } from "@dw/model/solver";

export function needEqualDurations(instance: Instance): string | undefined {
  return needEqual(instance, "durations", (job) => job.duration);
}
