// Starts one Lintel on a free port with a data folder of its own, and runs every *.test.mjs against it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));

/** Settings meant for the developer's own `make run` are left out. */
function launch(data) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("LINTEL_"));
  return spawn("deploy/local/bin/launcher", ["run"], {
    cwd: join(here, "../.."),
    env: {
      ...Object.fromEntries(inherited),
      LINTEL_PORT: "0",
      LINTEL_TLS_PORT: "0",
      LINTEL_DATA_DIR: data,
      // The launcher makes this certificate before it starts the services. The tests serve https with it too.
      LINTEL_OUTBOUND_CA_FILE: join(data, "tls/localhost.pem"),
    },
    stdio: ["ignore", "pipe", "inherit"],
  });
}

function urlsWhenReady(launcher) {
  let tlsUrl;
  return new Promise((resolve, reject) => {
    launcher.on("exit", () => reject(new Error("Lintel stopped before it was ready.")));
    createInterface({ input: launcher.stdout }).on("line", (line) => {
      tlsUrl ??= /TLS at (\S+),/.exec(line)?.[1];
      const ready = /^Lintel is ready at (\S+)/.exec(line);
      if (ready) {
        console.log(line);
        resolve({ LINTEL_URL: ready[1], LINTEL_TLS_URL: tlsUrl });
      }
    });
  });
}

async function testsPass(urls, data) {
  const files = (await readdir(here)).filter((name) => name.endsWith(".test.mjs"));
  const tests = spawn(process.execPath, ["--test", "--test-reporter=spec", "--test-timeout=240000", ...files], {
    cwd: here,
    env: { ...process.env, ...urls, LINTEL_DATA_DIR: data, NODE_EXTRA_CA_CERTS: join(data, "tls/localhost.pem") },
    stdio: "inherit",
  });
  const [code] = await once(tests, "exit");
  return code === 0;
}

const data = await mkdtemp(join(tmpdir(), "lintel-clients-"));
const launcher = launch(data);
const stopped = once(launcher, "exit");
let passed = false;
try {
  passed = await testsPass(await urlsWhenReady(launcher), data);
} finally {
  launcher.kill();
  await stopped;
  if (passed) {
    await rm(data, { recursive: true });
  } else {
    console.error(`The services' logs are in ${join(data, "logs")}`);
    process.exitCode = 1;
  }
}
