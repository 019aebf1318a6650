// Runs the resource servers in apis/.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));

/** Starts one on a free port until the tests end, and returns the port that it prints. It reads LINTEL_URL. */
export function startApi([command, ...args], portPattern = /^Listening on port (\d+)/) {
  const child = spawn(command, args, { cwd: here, env: { ...process.env, PORT: "0" } });
  after(() => child.kill());
  const output = [];
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", () => reject(new Error(`${args.at(-1)} stopped before it was ready:\n${output.join("\n")}`)));
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on("line", (line) => {
        output.push(line);
        const port = portPattern.exec(line)?.[1];
        if (port) {
          resolve(port);
        }
      });
    }
  });
}
