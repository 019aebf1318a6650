package dev.lintel.authn.directory.user;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.login.UserAccess;
import dev.lintel.api.login.UserStatus;
import dev.lintel.api.organization.Membership;
import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.directory.credential.Credential;
import dev.lintel.authn.directory.credential.CredentialTypes;
import dev.lintel.authn.engine.Account;
import dev.lintel.authn.engine.Accounts;
import dev.lintel.authn.engine.Hold;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.authn.engine.StepContext;
import dev.lintel.oauth.Json;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads users. These statements run at every login and refresh. */
@Singleton
public final class Users implements Accounts {
    private static final String STATUS = """
            SELECT a.*, a.history::text AS history_json,
                   (SELECT connection FROM authn.realm
                    WHERE (tenant_id, domain) = (a.tenant_id, split_part(a.email, '@', 2))) AS realm,
                   (SELECT now() - login_lifetime * interval '1 second' FROM authn.realm
                       WHERE (tenant_id, domain) = (a.tenant_id, split_part(a.email, '@', 2))) AS sso_valid_since,
                   (SELECT json_agg(json_build_object('roles', m.roles, 'organization', json_build_object(
                               'id', o.id, 'name', o.name, 'displayName', o.display_name, 'requiresMfa', o.require_mfa))
                               ORDER BY o.name)::text
                    FROM authn.membership m JOIN authn.organization o ON (o.tenant_id, o.id) = (m.tenant_id, organization_id)
                    WHERE (m.tenant_id, m.user_id) = (a.tenant_id, a.id)) AS memberships""";

    /** The roles that count for the user {@code $2} in the organization {@code $3}, which is an id or a name. */
    public static final String ROLE_IDS = """
            SELECT role_id FROM authn.user_role WHERE tenant_id = $1 AND user_id = $2
            UNION
            SELECT r.id FROM authn.membership m
            JOIN authn.organization o ON (o.tenant_id, o.id) = (m.tenant_id, m.organization_id)
            JOIN authn.role r ON r.tenant_id = m.tenant_id AND r.name = ANY (m.roles)
            WHERE m.tenant_id = $1 AND m.user_id = $2 AND (o.id = $3 OR o.name = lower($3))""";

    /**
     * The id of the account in the tenant {@code $1} that has the email address {@code $2}, or else was stored with its
     * {@linkplain Identifier#formerSpelling former spelling} {@code $3}.
     */
    public static final String ID_BY_EITHER_SPELLING = """
            SELECT id FROM authn.account
            WHERE tenant_id = $1 AND (email = $2 OR (email = $3 AND idna2003_email = email))
            ORDER BY email = $2 DESC LIMIT 1""";

    private static final String STATUS_WITH_ACCESS = STATUS + """
            , json_build_object(
                'tenantRoles', ARRAY(
                    SELECT r.name FROM authn.user_role u JOIN authn.role r ON (r.tenant_id, r.id) = (u.tenant_id, u.role_id)
                    WHERE u.tenant_id = $1 AND u.user_id = $2 ORDER BY r.name),
                'permissions', ARRAY(
                    SELECT DISTINCT scope FROM authn.role_permission
                    WHERE tenant_id = $1 AND audience = $4 AND role_id IN (%s) ORDER BY scope),
                'appMetadata', a.app_metadata,
                'userMetadata', a.user_metadata,
                'organizationMetadata', coalesce(
                    (SELECT metadata FROM authn.organization WHERE tenant_id = $1 AND (id = $3 OR name = lower($3)) LIMIT 1), '{}')
            )::text AS access
            FROM authn.account a WHERE tenant_id = $1 AND id = $2""".formatted(ROLE_IDS);

    private static final String CURRENT_OR_PREVIOUS = """
            id = coalesce(
                (SELECT id FROM authn.account WHERE tenant_id = $1 AND %1$s),
                (SELECT id FROM authn.account
                 WHERE tenant_id = $1 AND history #>> '{settings,%2$s,previous}' = $2
                     AND (history #>> '{settings,%2$s,heldUntil}')::timestamptz > now()
                 ORDER BY seq LIMIT 1))""";

    private static final String IS_NO_USERNAME =
            "SELECT NOT EXISTS (SELECT FROM authn.account WHERE tenant_id = $1 AND username = $2)";
    private static final String MEANS_FORMER_SPELLING =
            "SELECT EXISTS (SELECT FROM authn.account WHERE tenant_id = $1 AND email = $3 AND id = ("
                    + ID_BY_EITHER_SPELLING + "))";

    private final Database database;
    private final CredentialTypes credentialTypes;

    /** A statement that still needs its last condition. */
    private final String selectAccount;

    private final String selectSnapshots;
    private final Clock clock;

    Users(Database database, CredentialTypes credentialTypes, Clock clock) {
        this.clock = clock;
        this.database = database;
        this.credentialTypes = credentialTypes;
        this.selectAccount =
                STATUS + ", " + credentialTypes.columns() + " FROM authn.account a WHERE tenant_id = $1 AND ";
        this.selectSnapshots = STATUS + ", " + credentialTypes.columns()
                + ", (SELECT to_json(profile)::text FROM (SELECT " + Profile.COLUMNS + ") AS profile) AS profile"
                + " FROM authn.account a WHERE tenant_id = $1 AND id = ANY ($2)";
    }

    /**
     * A condition on the account that is named by the identifier {@code $2} in the tenant {@code $1}.
     *
     * @param orPrevious whether an identifier that a {@link Hold} keeps names its account, unless another has it now
     */
    public static String namedBy(Identifier identifier, boolean orPrevious) {
        String current = columnOf(identifier) + " = $2";
        LoginMethod method = identifier.kind() == Identifier.Kind.PHONE ? LoginMethod.SMS_OTP : LoginMethod.EMAIL_OTP;
        return orPrevious ? CURRENT_OR_PREVIOUS.formatted(current, method.credential()) : current;
    }

    /** The column that holds this kind of identifier. No username is malformed, so that lookup finds nobody. */
    private static String columnOf(Identifier identifier) {
        return switch (identifier.kind()) {
            case EMAIL -> "email";
            case PHONE -> "phone_number";
            case USERNAME, MALFORMED -> "username";
        };
    }

    @Override
    public Uni<Optional<Account>> byId(String tenantId, String userId) {
        return database.one(this::account, selectAccount + "id = $2", tenantId, userId);
    }

    @Override
    public Uni<Optional<Account>> byIdentifier(String tenantId, Identifier identifier) {
        return byIdentifier(tenantId, identifier, false);
    }

    public Uni<Optional<Account>> byIdentifier(String tenantId, Identifier identifier, boolean orPrevious) {
        return database.one(
                this::account, selectAccount + namedBy(identifier, orPrevious), tenantId, identifier.value());
    }

    /**
     * Which {@linkplain Identifier#otherReading reading} of a typed identifier to look up. An account that has it exactly
     * comes first. A former spelling finds only an account that was stored in that spelling, and never for a provider's identity.
     */
    public Uni<Identifier> meantBy(StepContext context, Identifier typed) {
        Optional<Identifier> other = typed.otherReading(context.tenant().defaultCountry());
        boolean isEmail = typed.kind() == Identifier.Kind.EMAIL;
        if (other.isEmpty() || (isEmail && context.flow().progress().link() != null)) {
            return Unis.just(typed);
        }
        Uni<Optional<Boolean>> meansOther = isEmail
                ? database.one(
                        row -> row.getBoolean(0),
                        MEANS_FORMER_SPELLING,
                        context.tenantId(),
                        typed.value(),
                        other.get().value())
                : database.one(row -> row.getBoolean(0), IS_NO_USERNAME, context.tenantId(), typed.value());
        return meansOther.map(found -> found.orElseThrow() ? other.get() : typed);
    }

    /** One statement, with the user's roles and their permissions at an API. */
    public Uni<Optional<UserStatus>> status(
            String tenantId, String userId, @Nullable String audience, @Nullable String organization) {
        return database.one(
                row -> status(row, Json.read(row.getString("access"), UserAccess.class)),
                STATUS_WITH_ACCESS,
                tenantId,
                userId,
                organization,
                audience);
    }

    Uni<List<AccountSnapshot>> snapshots(Database transaction, String tenantId, List<String> ids) {
        return transaction.list(this::snapshot, selectSnapshots, tenantId, ids.toArray(String[]::new));
    }

    private AccountSnapshot snapshot(Row row) {
        return new AccountSnapshot(
                account(row),
                Json.read(row.getString("profile"), Profile.class),
                row.getString("password_hash"),
                credentialTypes.read(row),
                List.of(row.getArrayOfStrings("chosen")),
                CredentialHistory.read(row));
    }

    /** A number that replaced another protects the account only once its hold has ended. */
    private Account account(Row row) {
        List<Credential> credentials = credentialTypes.read(row);
        Map<String, Hold> holds = CredentialHistory.read(row).holdsAt(clock.instant());
        Set<LoginMethod> methods =
                credentials.stream().flatMap(held -> held.methods().stream()).collect(Collectors.toSet());
        List<LoginMethod> secondFactors = credentials.stream()
                .filter(held -> held.role() == Credential.Role.SECOND_FACTOR)
                .filter(held -> Optional.ofNullable(holds.get(held.key()))
                        .map(Hold::previous)
                        .isEmpty())
                .flatMap(held -> held.methods().stream())
                .distinct()
                .toList();
        return new Account(
                row.getString("id"),
                status(row, UserAccess.NONE),
                methods,
                secondFactors,
                holds,
                row.getBoolean("password_temporary"));
    }

    private static UserStatus status(Row row, UserAccess access) {
        return new UserStatus(
                row.getBoolean("blocked"),
                row.getInteger("epoch"),
                new UserStatus.Profile(
                        row.getString("email"),
                        row.getBoolean("email_verified"),
                        row.getString("username"),
                        row.getString("phone_number"),
                        row.getBoolean("phone_verified"),
                        row.getString("name"),
                        row.getString("given_name"),
                        row.getString("family_name"),
                        row.getString("nickname"),
                        row.getString("picture"),
                        Database.instant(row, "updated_at")),
                row.getString("realm"),
                List.of(Json.read(requireNonNullElse(row.getString("memberships"), "[]"), Membership[].class)),
                CredentialHistory.read(row).revocations(),
                access,
                row.getValue("sso_valid_since") == null ? null : Database.instant(row, "sso_valid_since"));
    }
}
