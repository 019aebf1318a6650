package dev.lintel.cli.declaration;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.Report;
import dev.lintel.cli.CommandException;
import dev.lintel.oauth.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.nodes.Node;

/** A declarative file as read, with the mistakes that can be seen without asking the services. */
public final class DeclarationFile {
    private final LineIndex lines;
    private final JsonNode json;
    private final List<Mistake> mistakes;
    private final Set<JsonPointer> leftOut;

    private DeclarationFile(String name, byte[] content, Map<String, String> environment) {
        Node root = YamlSyntax.parse(name, content)
                .orElseThrow(() -> new MistakesException(List.of(new Mistake(name, 1, "", "is empty"))));
        lines = new LineIndex(name);
        Binder binder = new Binder(lines, new Variables(environment));
        json = binder.bind(root, Json.MAPPER.constructType(Declaration.class), JsonPointer.empty())
                .orElseGet(Json.MAPPER::createObjectNode);
        mistakes = binder.mistakes();
        leftOut = binder.leftOut();
    }

    /** The variables that a file can use: those given, and LINTEL_PUBLIC_URL. */
    public static Map<String, String> variables(Map<String, String> given, String publicUrl) {
        Map<String, String> variables = new HashMap<>(given);
        variables.put("LINTEL_PUBLIC_URL", publicUrl);
        return variables;
    }

    /** Throws {@link MistakesException} only if the file is not YAML at all. Other mistakes are kept for later. */
    public static DeclarationFile read(Path file, Map<String, String> environment) {
        try {
            return new DeclarationFile(file.toString(), Files.readAllBytes(file), environment);
        } catch (NoSuchFileException e) {
            throw new CommandException("There is no file " + file + ".", e);
        } catch (IOException e) {
            throw new CommandException(file + " is not a file that you can read.", e);
        }
    }

    /** As {@link #read}, for text that messages will call {@code name}. */
    public static DeclarationFile parse(String name, String yaml, Map<String, String> environment) {
        return new DeclarationFile(name, yaml.getBytes(UTF_8), environment);
    }

    /** Throws {@link MistakesException} unless the whole file could be read. */
    public Declaration declaration() {
        if (!mistakes.isEmpty()) {
            throw new MistakesException(mistakes);
        }
        return Json.MAPPER.convertValue(json, Declaration.class);
    }

    List<Mistake> mistakes() {
        return mistakes;
    }

    /** The whole file, except for values that could not be read. */
    JsonNode whole() {
        return json;
    }

    boolean hasWebhooks() {
        return json.path("tenants").valueStream().anyMatch(tenant -> tenant.has("webhooks"));
    }

    /** The file without its users, so that authorize never sees a password. */
    JsonNode withoutUsers() {
        JsonNode copy = json.deepCopy();
        copy.path("tenants").forEach(tenant -> ((ObjectNode) tenant).remove("users"));
        return copy;
    }

    /** Drops complaints about values that were left out: those have a mistake of their own. */
    List<Mistake> locate(Report report) {
        return report.problems().stream()
                .filter(problem ->
                        leftOut.stream().noneMatch(field -> (problem.pointer() + "/").startsWith(field + "/")))
                .map(problem -> lines.mistake(JsonPointer.compile(problem.pointer()), problem.message()))
                .toList();
    }
}
