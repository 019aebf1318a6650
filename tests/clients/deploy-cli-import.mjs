// The steps of `a0deploy import`, by the CLI's own code, with its schema compiled only for the included types.
// The command itself compiles the schema of every type twice, which takes half a minute.
import assert from "node:assert/strict";
import { createRequire } from "node:module";

const cli = createRequire(new URL("node_modules/auth0-deploy-cli/lib/index.js", import.meta.url));
const Ajv = cli("ajv");
const { setupContext } = cli("./context");
const { Auth0 } = cli("./tools");
const schema = cli("./tools/auth0/schema").default;

const [file, settings] = process.argv.slice(2);
const config = { ...process.env, ...cli(settings), AUTH0_INPUT_FILE: file };
const context = await setupContext(config, "import");
// With this option, loading does not check the whole schema.
await context.loadAssetsFromLocal({ disableKeywordReplacement: true });

const ajv = new Ajv({ useDefaults: true, nullable: true });
for (const type of config.AUTH0_INCLUDED_ONLY) {
  assert.ok(ajv.validate(schema.properties[type], context.assets[type]), `${type}: ${ajv.errorsText()}`);
}

const importer = new Auth0(context.mgmtClient, context.assets, (key) => config[key]);
await importer.runStage("validate");
await importer.processChanges();
