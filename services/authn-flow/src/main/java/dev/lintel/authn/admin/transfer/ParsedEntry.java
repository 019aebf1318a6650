package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.admin.transfer.source.BadRow;
import dev.lintel.authn.admin.transfer.source.Draft;
import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.admin.transfer.source.Marks;
import dev.lintel.authn.admin.transfer.source.ReadOptions;
import dev.lintel.authn.admin.transfer.source.Source;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.ApiError;
import dev.lintel.oauth.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one entry of a file turned out to be. */
sealed interface ParsedEntry {
    /** {@code sharesEmail}: the source lets another user have the same email address. */
    record Valid(Origin origin, ImportedUser user, Draft draft, boolean sharesEmail) implements ParsedEntry {}

    record Refused(Origin origin, BadRow fault) implements ParsedEntry {
        String report() {
            return origin.report("errors", fault.code(), List.of(requireNonNull(fault.getMessage())));
        }
    }

    /** Something other than a user, such as a Keycloak service account. */
    record Skipped() implements ParsedEntry {}

    /**
     * A row's position and user. Only a well-formed identifier is shown, since a cell in the wrong column may be a
     * secret.
     */
    record Origin(int row, long line, Map<String, String> user) {
        static Origin of(int row, long line, JsonNode json) {
            return new Origin(
                    row,
                    line,
                    shown(json, "email", Identifier.Kind.EMAIL)
                            .or(() -> shown(json, "username", Identifier.Kind.USERNAME))
                            .orElseGet(Map::of));
        }

        /** In the shape of Auth0's errors, with the row and line added. */
        String report(String member, String code, List<String> messages) {
            ObjectNode report = Json.MAPPER.createObjectNode().put("row", row).put("line", line);
            user.forEach(report.putObject("user")::put);
            ArrayNode list = report.putArray(member);
            messages.forEach(message -> list.addObject()
                    .put("code", code)
                    .put("message", "Row %s (line %s): %s.".formatted(row, line, message)));
            return Json.write(report);
        }

        private static Optional<Map<String, String>> shown(JsonNode json, String field, Identifier.Kind kind) {
            return json.propertyStream()
                    .filter(member -> FieldNames.means(member.getKey(), field))
                    .findFirst()
                    .flatMap(member -> Identifier.of(member.getValue().asText(""), kind))
                    .map(identifier -> Map.of(field, identifier.value()));
        }
    }

    static ParsedEntry of(Entry entry, ReadOptions options, List<PortableCredentialType> types, Instant now) {
        Optional<ObjectNode> json = entry.json();
        Origin origin = Origin.of(entry.row(), entry.line(), json.orElseGet(Json.MAPPER::createObjectNode));
        try {
            if (entry.kind() == Entry.Kind.UNREADABLE) {
                throw new BadRow(entry.text());
            }
            ObjectNode row = json.orElseThrow(() -> new BadRow("the row is not a JSON object, or has a member twice"));
            Source source = requireNonNullElseGet(options.format(), () -> sourceOf(entry, row));
            boolean sharesEmail = source.defers(row);
            return source.read(row, options, now)
                    .map(draft -> check(origin, draft, sharesEmail, types, now))
                    .orElseGet(Skipped::new);
        } catch (BadRow fault) {
            return new Refused(origin, fault);
        }
    }

    private static ParsedEntry check(
            Origin origin, Draft draft, boolean sharesEmail, List<PortableCredentialType> types, Instant now) {
        // The report names the user as Lintel reads them, since sources call the fields by other names.
        Origin named = origin.user.isEmpty() ? Origin.of(origin.row, origin.line, draft.fields()) : origin;
        try {
            return new Valid(named, ImportedUser.read(draft, types, now), draft, sharesEmail);
        } catch (BadRow fault) {
            return new Refused(named, fault);
        } catch (ApiError error) {
            return new Refused(named, new BadRow(OptionalFields.reasonOf(error)));
        }
    }

    /** For a batch of format version 1, which names no source. */
    private static Source sourceOf(Entry entry, ObjectNode row) {
        Marks marks = new Marks();
        marks.add(row, ReadOptions.NONE);
        return entry.kind() == Entry.Kind.KEYCLOAK
                ? Source.KEYCLOAK
                : Source.recognize(marks).orElse(Source.PLAIN);
    }
}
