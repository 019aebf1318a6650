package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.authn.directory.credential.ExportedUser;
import dev.lintel.authn.directory.user.Profile;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The systems whose exports Lintel reads, in the order in which their marks are tried. */
public enum Source {
    LINTEL(new LintelReader()),
    FIREBASE(new FirebaseReader()),
    KEYCLOAK(new KeycloakReader()),
    COGNITO(new CognitoReader()),
    SUPABASE(new SupabaseReader()),
    CLERK(new ClerkReader()),
    ASPNET(new AspNetReader()),
    DJANGO(new DjangoReader()),
    AUTH0(new Auth0Reader()),
    PLAIN(new PlainReader());

    /** Their rows have the plain fields: the full name is one, and an id gets its prefix unless Lintel exported the row. */
    private static final Set<Source> PLAIN_ROWS = EnumSet.of(LINTEL, AUTH0, PLAIN);

    @SuppressWarnings("ImmutableEnumChecker") // Readers have no state.
    private final SourceReader reader;

    Source(SourceReader reader) {
        this.reader = reader;
    }

    public static Optional<Source> named(String name) {
        return Arrays.stream(values())
                .filter(source -> source.format().equalsIgnoreCase(name))
                .findFirst();
    }

    public static Optional<Source> recognize(Marks marks) {
        return Arrays.stream(values())
                .filter(source -> source.recognizes(marks))
                .findFirst();
    }

    public static String formats() {
        return Arrays.stream(values()).map(Source::format).sorted().collect(Collectors.joining(", "));
    }

    public String format() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean recognizes(Marks marks) {
        return reader.recognizes(marks);
    }

    /** Whether the row must wait for the others, because its email address may be another row's too. */
    public boolean defers(ObjectNode row) {
        return this == AUTH0 && Auth0Reader.isFromAnotherConnection(row);
    }

    /** Empty for a row that is not a user. Throws {@link BadRow}. */
    public Optional<Draft> read(ObjectNode given, ReadOptions options, Instant now) {
        if (reader.skips(given)) {
            return Optional.empty();
        }
        Draft user = new Draft(options, now);
        boolean keepId = options.keepIds() || given.has(ExportedUser.EXTRAS) || !PLAIN_ROWS.contains(this);
        Row row = new Row(options.apply(given, user.losses()));

        reader.read(row, user);
        reader.bookkeeping().stream()
                .filter(name -> !row.take(name).isMissingNode())
                .forEach(user.losses()::ignoreBookkeeping);
        PlainReader.readFields(row, user, this == AUTH0);
        Restrictions.read(row, user);
        UnknownFields.report(row, user);
        if (!PLAIN_ROWS.contains(this)) {
            user.joinNames();
        }
        if (!keepId && user.fields().has("user_id")) {
            user.fields()
                    .put(
                            "user_id",
                            Profile.qualifiedId(user.fields().path("user_id").asText()));
        }
        return Optional.of(user);
    }
}
