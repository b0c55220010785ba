/** A test of an object's fields, written out as code, for lists of a million jobs or rows. */

type QuickTest = (value: object) => boolean;

/** Writing the code repays itself after about this many objects. */
const WORTHWHILE_AFTER = 500;

/**
 * Returns a test that is true only of sound objects. False settles nothing, and calls for the full look.
 * An engine reads `value["dueBy"]` several times faster than `value[key]` in a loop over the fields.
 * The code holds the declared names alone, and never anything from the input.
 */
export function quickTest(
  fields: ReadonlyMap<string, { readonly flawsIn: (value: unknown) => unknown }>,
  required: readonly string[],
  open: boolean,
): QuickTest {
  let calls = 0;
  let written: QuickTest | undefined;

  function write(): QuickTest | undefined {
    const names = [...fields.keys()];
    const keys = names.map((name) => JSON.stringify(name));
    const lines = keys.map((key, k) => {
      const isFlawed = `flawsIn${k}(value[${key}])`;
      return `if (value[${key}] === undefined ? ${required.includes(names[k])} : ${isFlawed}) return false;`;
    });
    const isStranger = keys.map((key) => `key !== ${key}`).join(" && ");
    if (!open) lines.push(`for (const key in value) if (${isStranger}) return false;`);
    try {
      const bind = new Function(
        ...keys.map((_, k) => `flawsIn${k}`),
        `return (value) => { ${lines.join("\n")} return true; };`,
      );
      return bind(...[...fields.values()].map((shape) => shape.flawsIn));
    } catch (error) {
      // A page's content security policy may forbid new code. Every object then gets the full look.
      if (error instanceof SyntaxError) throw error;
      return undefined;
    }
  }

  return (value) => {
    if (written) return written(value);
    if (++calls === WORTHWHILE_AFTER) written = write();
    return false;
  };
}
