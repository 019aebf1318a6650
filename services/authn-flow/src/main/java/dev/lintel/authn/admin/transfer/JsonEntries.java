package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.lintel.authn.admin.transfer.source.FieldNames;
import dev.lintel.authn.admin.transfer.source.IgnoredFields;
import dev.lintel.authn.admin.transfer.source.Marks;
import dev.lintel.management.ApiError;
import java.io.IOException;
import java.io.StringWriter;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Splits JSON: an array of users, one user after another, or an object that wraps such an array. */
final class JsonEntries implements Entries {
    private static final JsonFactory STREAMS = JsonFactory.builder()
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(8 * Entry.MAX_CHARACTERS)
                    .maxNestingDepth(100)
                    .build())
            .build();

    /** What Keycloak, Firebase, Cognito and Clerk call the array of users. */
    private static final Set<String> LISTS = Set.of("users", "Users", "data");

    /** The parts of a Keycloak realm that an operator must set up again. */
    private static final Set<String> REALM_PARTS =
            Set.of("clients", "identityProviders", "groups", "organizations", "federatedUsers");

    private final IgnoredFields ignored = new IgnoredFields();
    private final Marks marks = new Marks();
    private final boolean wrapped;
    private final JsonParser parser;

    JsonEntries(FileText file) throws IOException {
        wrapped = isWrapper(STREAMS.createParser(file.open()));
        parser = STREAMS.createParser(file.open());
    }

    @Override
    public Marks marks() {
        return marks;
    }

    @Override
    public IgnoredFields ignored() {
        return ignored;
    }

    @Override
    public Optional<Entry> next() throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (startsUser(token)) {
                    return Optional.of(copyValue());
                }
            }
            return Optional.empty();
        } catch (JsonProcessingException e) {
            throw refusal(parser, e);
        }
    }

    /** Enters the array of users, and skips the rest of a Keycloak realm. */
    private boolean startsUser(JsonToken token) throws IOException {
        if (token == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() != JsonToken.START_ARRAY || !LISTS.contains(name)) {
                skipMember(name);
            }
            return false;
        }
        boolean holdsUsers = token == (wrapped ? JsonToken.START_OBJECT : JsonToken.START_ARRAY)
                && parser.getParsingContext().getNestingDepth() == 1;
        return !holdsUsers && !token.isStructEnd();
    }

    private void skipMember(String name) throws IOException {
        if (REALM_PARTS.contains(name) && parser.isExpectedStartArrayToken()) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                ignored.add(name.equals("federatedUsers") ? name : "the realm's " + name);
                parser.skipChildren();
            }
        }
        parser.skipChildren();
    }

    /** Past the limit, it reads on to the value's end but keeps no more. */
    private Entry copyValue() throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        StringWriter json = new StringWriter();
        try (JsonGenerator copy = STREAMS.createGenerator(json)) {
            int depth = 0;
            do {
                if (json.getBuffer().length() <= Entry.MAX_CHARACTERS) {
                    copy.copyCurrentEventExact(parser);
                }
                depth += parser.currentToken().isStructStart()
                        ? 1
                        : parser.currentToken().isStructEnd() ? -1 : 0;
            } while (depth > 0 && parser.nextToken() != null);
        }
        return Entry.of(line, json.toString());
    }

    /** A user may have a member called {@code data} too, but a wrapper has no identifier. */
    private boolean isWrapper(JsonParser first) throws IOException {
        try {
            boolean isObject = first.nextToken() == JsonToken.START_OBJECT;
            Set<Marks.Sign> signs = EnumSet.noneOf(Marks.Sign.class);
            while (isObject && first.nextToken() == JsonToken.FIELD_NAME) {
                String name = first.currentName();
                if (FieldNames.of(name).filter(FieldNames.IDENTIFIERS::contains).isPresent()) {
                    return false;
                }
                if (first.nextToken() == JsonToken.START_ARRAY && LISTS.contains(name)) {
                    signs.add(Marks.Sign.WRAPPED);
                } else if (name.equals("realm")) {
                    signs.add(Marks.Sign.REALM);
                }
                first.skipChildren();
            }
            signs.forEach(marks::add);
            return !signs.isEmpty();
        } catch (JsonProcessingException e) {
            throw refusal(first, e);
        }
    }

    /** Jackson's own message may quote the file. */
    private static ApiError refusal(JsonParser parser, JsonProcessingException fault) {
        JsonLocation at = requireNonNullElse(fault.getLocation(), parser.currentLocation());
        return ApiError.invalidBody("users %s at line %s, column %s"
                .formatted(
                        fault instanceof StreamConstraintsException
                                ? "has a value that is too long or too deeply nested"
                                : "is not valid JSON",
                        at.getLineNr(),
                        at.getColumnNr()));
    }
}
