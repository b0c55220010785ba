/** `pnpm test:installs`: installs the packed release and the git repository as users do, outside the checkout. */

import { pathToFileURL } from "node:url";
import { useCommand } from "./proofs/command.js";
import { prove, tarballsFor } from "./proofs/install.js";
import { onePackageProofs } from "./proofs/one-package.js";
import { solvePackageProofs } from "./proofs/solve-package.js";
import { ROOT, run } from "./workspace.js";

const lastCommit = `git+${pathToFileURL(ROOT)}#${run(ROOT, "git", ["rev-parse", "HEAD"]).trim()}`;

await prove(tarballsFor("@dw/windows-unit"), onePackageProofs);
await prove(tarballsFor("@dw/solve"), solvePackageProofs);
await prove(tarballsFor("@dw/cli"), { "the dw command, from its tarball": useCommand });
await prove([lastCommit], { "the dw command, from the last commit in git": useCommand });
