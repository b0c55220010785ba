import type { Feature } from "@dw/model/solver";

/**
 * What one method of this package is valid for. A method is left out for a problem with any other feature, so a new
 * feature weakens the search until each method has been taught it, and never gives a false proof by oversight.
 * Write each list out in full: a shared one would grow for all methods at once.
 */
export interface Method {
  /** For a bound, this includes the constraints that it may drop and still be true. */
  readonly honours: readonly Feature[];
}

/** Whether the method may be used on a problem with these features. */
export function applies({ honours }: Method, { features }: { readonly features: readonly Feature[] }): boolean {
  return features.every((feature) => honours.includes(feature));
}
