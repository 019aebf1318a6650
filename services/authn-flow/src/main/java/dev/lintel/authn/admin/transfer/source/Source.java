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

    /** Whether the row is the second factor of a user in another row, who would arrive without it. */
    public boolean isDetachedFactor(ObjectNode row) {
        return this == DJANGO && DjangoReader.isSecondFactor(row);
    }

    /** What this source's usual export does not say, so that no report about a row can. */
    public Optional<String> notice() {
        return Optional.ofNullable(
                switch (this) {
                    case AUTH0 ->
                        "An Auth0 export shows blocks and second factors only if it has the fields blocked and multifactor.";
                    case FIREBASE ->
                        "firebase auth:export leaves out second factors. A user has one here only if their row has mfaInfo.";
                    case COGNITO -> "Cognito's list-users leaves out who has a second factor; admin-get-user shows it.";
                    case SUPABASE ->
                        "Supabase keeps second factors and identities in other tables. A user has them here only if their row has factors and identities.";
                    case CLERK ->
                        "Clerk's CSV leaves out bans, locks, SMS factors and external accounts; its Backend API shows them.";
                    case DJANGO ->
                        "Django apps keep second factors and identities in other tables. A user has them here only if their row has totp_secret and identities.";
                    case LINTEL, KEYCLOAK, ASPNET, PLAIN -> null;
                });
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
        // A reader may have unpacked members that were nested.
        options.ignore().stream()
                .filter(name -> !Row.isEmpty(row.takeExactly(name)))
                .forEach(user.losses()::ignore);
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
