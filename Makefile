.DEFAULT_GOAL := help
.PHONY: help run dev build apply example dist images test test-cluster test-clients test-faults fuzz bench generate lint lint-clients format clean
.NOTPARALLEL:

BIN := deploy/local/bin
# Not -q, which would hide the warnings that fail the lint.
MVN := $(BIN)/with-jdk mvn -B -Dorg.slf4j.simpleLogger.defaultLogLevel=warn
CLUSTER_TESTS := $(BIN)/with-jdk mvn -B -ntp test -Dlintel.topology=cluster -pl tests/cluster -am
CLIENTS := tests/clients
APIS := $(CLIENTS)/apis
EXAMPLE := examples/react
VERSION := $(shell sed -n '1,/<version>/s|.*<version>\(.*\)</version>|\1|p' pom.xml)
PUSHED := --platform linux/amd64,linux/arm64 --push
IMAGE ?= lintel:$(VERSION)
TOOLS := $(CLIENTS)/node_modules/.bin

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-13s %s\n", $$1, $$2 }' Makefile
	@echo
	@echo "make run and make dev read LINTEL_PORT (8080), LINTEL_DATA_DIR (.lintel), LINTEL_FILE (deploy/local/demo.yaml),"
	@echo "LINTEL_TOPOLOGY (cluster, or single), LINTEL_PUBLIC_URL and more; see docs/development.md."
	@echo "make example reads LINTEL_PORT or LINTEL_URL, LINTEL_DATA_DIR, EXAMPLE_PORT (3000) and EXAMPLE_HOOK_PORT (3001)."

# With exec, the launcher is make's own child: it gets make's signals, and notices if make is killed.
run: ## Start Lintel with the demo data; Ctrl-C stops it
	@$(BIN)/build-if-changed "$${LINTEL_TOPOLOGY:-cluster}"
	@exec $(BIN)/launcher run

dev: ## Start Lintel as one process that reloads what you edit
	@$(BIN)/build-if-changed launcher
	@exec $(BIN)/launcher dev

build: ## Package whatever has changed, for both topologies
	@$(BIN)/build-if-changed

# Builds only if it must: a build would replace the jars under the running cluster.
apply: ## Apply a declarative file to the running Lintel: FILE=lintel.yaml
	@[ -f deploy/cli/target/lintel-cli.jar ] || $(BIN)/build-if-changed launcher
	@exec $(BIN)/launcher apply "$$FILE"

# The secret is public, like those of the demo data.
example: export EXAMPLE_HOOK_SECRET ?= whsec_dGhlIGV4YW1wbGUncyBwdWJsaWMgaG9vayBzZWNyZXQ=
example: export LINTEL_URL ?= $(or $(LINTEL_PUBLIC_URL),http://localhost:$(or $(LINTEL_PORT),8080))
example: $(EXAMPLE)/node_modules ## Serve the React example on port 3000, against the running Lintel (needs Node 20)
	@$(MAKE) --no-print-directory apply FILE=$(EXAMPLE)/lintel.yaml
	@cd $(EXAMPLE) && exec node server/dev.js

dist: build ## Build an archive that runs with only Java 25: target/lintel-<version>.tar.gz
	@rm -rf target/lintel-$(VERSION)
	@deploy/archive/assemble target/lintel-$(VERSION)
	tar -C target -czf target/lintel-$(VERSION).tar.gz lintel-$(VERSION)

images: build ## Build the image as IMAGE (needs Docker); PUSH=1 pushes it for amd64 and arm64
	@rm -rf target/image
	@deploy/archive/layers target/image
	docker buildx build -f deploy/Dockerfile -t $(IMAGE) $(if $(PUSH),$(PUSHED),--load) target/image

generate: build ## Rewrite the settings reference, the generated OpenAPI and the copies of the route table
	@$(CLUSTER_TESTS) -q -Dtest=GeneratedFilesTest -Dlintel.generate=true

test: build ## Run the unit tests, the HTTP suite on the single process, and a smoke test of the cluster; ONLY=Class for one
	@$(BIN)/run-tests single

test-cluster: build ## Run the HTTP suite on the four services, and the tests of installs; ONLY=Class for one
	@$(BIN)/run-tests cluster

test-faults: build ## Run faults, floods and bad input on two replicas, then the login tests on a Redis Cluster
	@$(CLUSTER_TESTS) -Dgroups=faults -DexcludedGroups=
	@$(CLUSTER_TESTS) -Dlintel.redis.cluster=true -Dtest='**/appnative/*Test,**/headless/*Test,**/steps/*Test,**/challenge/*Test,ScreensTest'

test-clients: build target/apis.built $(CLIENTS)/node_modules $(EXAMPLE)/node_modules ## Sign in with third-party SDKs and a real browser (needs Node 20 and Chromium)
	@cd $(CLIENTS) && npm test

fuzz: build ## Fuzz the parsers with Jazzer, for two minutes each; ONLY=Hash, Import, Search or Parameters for one
	@$(BIN)/with-jdk tests/fuzz/run

bench: build ## Measure Lintel and Keycloak side by side, in about 22 minutes; ONLY=lintel or ONLY=keycloak for one
	@$(MVN) -q compile -Pkeycloak -pl tests/bench -am
	@exec $(BIN)/with-jdk java -XX:+UseSerialGC -cp tests/bench/target/classes:deploy/local/target/lintel-local.jar dev.lintel.bench.Bench

lint: ## Check the Java: Spotless, Checkstyle, Error Prone and NullAway
	@$(MVN) -Papis spotless:check
	@$(MVN) -Plint,apis test-compile

lint-clients: $(CLIENTS)/node_modules $(EXAMPLE)/node_modules ## Check the JavaScript, TypeScript and CSS: Biome and tsc (needs Node 20)
	@$(TOOLS)/biome ci --colors=off --error-on-warnings .
	@$(TOOLS)/tsc -p config
	@$(TOOLS)/tsc -p $(EXAMPLE)

format: ## Format the Java, and the JavaScript if its tools are installed
	@$(MVN) -Papis spotless:apply
	@if [ -d $(CLIENTS)/node_modules ]; then $(TOOLS)/biome check --write .; fi

clean: ## Delete what was built; the data folder stays
	rm -rf target libs/*/target services/*/target deploy/*/target tests/*/target $(APIS)/*/target
	rm -rf $(CLIENTS)/node_modules $(EXAMPLE)/node_modules $(EXAMPLE)/dist

target/apis.built: pom.xml $(wildcard $(APIS)/*/pom.xml) $(shell find $(APIS)/*/src -type f)
	$(MVN) -q package -Papis -Dmaven.test.skip -pl $(APIS)/spring,$(APIS)/quarkus
	@mkdir -p target && touch $@

$(CLIENTS)/node_modules $(EXAMPLE)/node_modules: %/node_modules: %/package-lock.json
	@command -v npm >/dev/null || { echo "This target needs Node 20 or later, and there is no npm on PATH." >&2; exit 1; }
	cd $* && npm ci --no-audit --no-fund
	@touch $@
