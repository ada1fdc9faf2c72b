// Runs the MiniZinc of the npm package "minizinc", a WebAssembly build with Chuffed and HiGHS:
//   node wasm.mjs PACKAGE_FOLDER [FLAG...] -- FILE...
// The package's solvers exist only as a web worker, so this process poses as one.
import { webcrypto } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";

const [folder, ...words] = process.argv.slice(2);
const split = words.indexOf("--");
if (!folder || split < 0) {
  console.error("usage: node wasm.mjs PACKAGE_FOLDER [FLAG...] -- FILE...");
  process.exit(2);
}
const shipped = (name) => resolve(join(folder, "dist", name));

// Numbered, so that files keep apart and none shadows a file of the standard library.
const files = Object.fromEntries(
  words.slice(split + 1).map((path, i) => [`${i}-${basename(path)}`, readFileSync(path)]),
);

const inbox = new EventTarget();
let deliver;
const ask = (data) =>
  new Promise((done) => {
    deliver = done;
    inbox.dispatchEvent(new MessageEvent("message", { data }));
  });

// The worker takes the route for Node.js, which it lacks, if it can see `process`.
const host = process;
globalThis.crypto ??= webcrypto; // before Node.js 19
Object.assign(globalThis, {
  process: undefined,
  self: globalThis,
  WorkerGlobalScope: class {},
  location: pathToFileURL(shipped("minizinc-worker.js")),
  addEventListener: inbox.addEventListener.bind(inbox),
  postMessage: (message) => deliver(message),
  fetch: async (path) =>
    new Response(readFileSync(path), { headers: { "Content-Type": "application/wasm" } }),
});
runInThisContext(readFileSync(shipped("minizinc-worker.js"), "utf8"));

await ask({ wasmURL: shipped("minizinc.wasm"), dataURL: shipped("minizinc.data") });
const result = await ask({ args: [...words.slice(0, split), ...Object.keys(files)], files });
const { code, stdout = "", stderr = "", message = "" } = result;

host.stderr.write(stderr + message);
// Leave at once: Node.js would wait for the optimising compiler to finish.
host.stdout.write(stdout, () => host.exit(code ? 1 : 0));
