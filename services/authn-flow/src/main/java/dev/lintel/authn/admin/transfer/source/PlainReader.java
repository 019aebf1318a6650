package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rows whose members are named as Lintel's fields are. Any source's row may have such members. */
final class PlainReader implements SourceReader {
    static final Pattern METADATA_MEMBER = Pattern.compile("(app|user)[ _-]?metadata\\.(.+)", Pattern.CASE_INSENSITIVE);

    @Override
    public boolean recognizes(Marks marks) {
        return FieldNames.IDENTIFIERS.stream().anyMatch(marks::hasField);
    }

    @Override
    public void read(Row row, Draft user) {
        new LintelReader().read(row, user);
        readId(row, user);
    }

    /** MongoDB calls it {@code _id}. In Auth0's export of hashes, an {@code alt_id} is the id that the user was once imported with. */
    static void readId(Row row, Draft user) {
        JsonNode objectId = row.takeExactly(row.has("_ID") ? "_ID" : "_id");
        user.set("user_id", row.take("user_id"));
        user.set("user_id", row.take("id"));
        Stream.of(row.takeExactly("alt_id"), objectId.path("$oid"), objectId)
                .filter(id -> !Row.isEmpty(id) && !user.fields().has("user_id"))
                .findFirst()
                .ifPresent(id -> user.set("user_id", id));
    }

    /** With {@code nested}, a column such as {@code user_metadata.address.city} is a path, and otherwise one member. */
    static void readFields(Row row, Draft user, boolean nested) {
        Map<String, JsonNode> members = row.remaining();
        members.keySet()
                .forEach(name -> FieldNames.of(name)
                        .filter(field -> !field.equals("mfa_factors"))
                        .ifPresent(field -> readField(field, row.takeExactly(name), user)));
        for (String name : members.keySet()) {
            Matcher member = METADATA_MEMBER.matcher(name);
            if (member.matches()) {
                List<String> path = nested ? List.of(member.group(2).split("\\.", 10)) : List.of(member.group(2));
                readMember(member.group(1).toLowerCase(Locale.ROOT) + "_metadata", path, row.takeExactly(name), user);
            }
        }
        row.list("mfa_factors").forEach(factor -> readFactor(factor, user));
        readIdentities(row, user);
    }

    private static void readField(String field, JsonNode value, Draft user) {
        if (Row.isEmpty(value)) {
            return;
        }
        switch (field) {
            case "password" -> {
                if (!UnknownFields.looksLikeHash(value)) {
                    throw new BadRow(
                            "password cannot be imported as plain text: give a password_hash, or leave it out");
                }
                setHash(value, user);
            }
            case "custom_password_hash" -> {
                if (!(Values.parsed(value) instanceof ObjectNode custom)) {
                    throw new BadRow(field + " must be a JSON object");
                }
                setHash(TextNode.valueOf(CustomHash.read(custom).text()), user);
            }
            case "password_hash" -> setHash(value, user);
            default -> user.set(field, value);
        }
    }

    private static void setHash(JsonNode hash, Draft user) {
        if (user.fields().has("password_hash")) {
            throw new BadRow("password_hash and custom_password_hash exclude each other");
        }
        user.set("password_hash", hash);
    }

    private static void readMember(String field, List<String> path, JsonNode value, Draft user) {
        if (Row.isEmpty(value)) {
            return;
        }
        ObjectNode parent = user.fields().withObjectProperty(field);
        for (String step : path.subList(0, path.size() - 1)) {
            if (parent.has(step) && !parent.path(step).isObject()) {
                user.losses()
                        .drop(
                                field + "." + String.join(".", path),
                                "another column gives a value to a part of its path");
                return;
            }
            parent = parent.withObjectProperty(step);
        }
        parent.set(path.getLast(), value);
    }

    /** Auth0's bulk-import shape. */
    private static void readFactor(JsonNode factor, Draft user) {
        if (factor.at("/totp/secret").isTextual()) {
            user.addSeed(factor.at("/totp/secret").asText());
        } else if (factor.at("/phone/value").isTextual()) {
            user.addPhoneFactor(factor.at("/phone/value").asText());
        } else if (factor.has("email")) {
            // Auth0 asks for an email code only from users who have another factor.
            user.losses().ignore("mfa_factors.email");
        } else {
            throw new BadRow("mfa_factors must hold only totp.secret, phone.value or email.value");
        }
    }

    /** A column of this name that has another shape stays unknown, and is reported. */
    private static void readIdentities(Row row, Draft user) {
        JsonNode links = Values.parsed(row.remaining().getOrDefault("identities", MissingNode.getInstance()));
        if (links.isArray() && links.valueStream().allMatch(link -> link.has("connection") && link.has("subject"))) {
            row.takeExactly("identities");
            links.forEach(link -> user.addIdentity(
                    link.path("connection").asText(""), link.path("subject").asText("")));
        }
    }
}
