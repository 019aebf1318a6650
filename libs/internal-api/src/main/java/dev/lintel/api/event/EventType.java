package dev.lintel.api.event;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Every event that Lintel publishes. The names are public: add to them, never change one. */
public enum EventType {
    TENANT_CHANGED("tenant.changed"),
    CLIENT_CHANGED("client.changed"),
    CLIENT_REGISTERED("client.registered"),
    RESOURCE_SERVER_CHANGED("resource_server.changed"),
    CONNECTION_CHANGED("connection.changed"),
    USER_CREATED("user.created"),
    USER_CHANGED("user.changed"),
    USER_BLOCKED("user.blocked"),
    USER_DELETED("user.deleted"),
    PASSWORD_RESET("user.password_reset"),
    FACTOR_ENROLLED("user.factor_enrolled"),
    FACTOR_REMOVED("user.factor_removed"),
    IDENTITY_LINKED("user.identity_linked"),
    IDENTITY_UNLINKED("user.identity_unlinked"),
    USER_ROLES_CHANGED("user.roles_changed"),
    ORGANIZATION_CHANGED("organization.changed"),
    MEMBERSHIP_CHANGED("membership.changed"),
    ROLE_CHANGED("role.changed"),
    INVITATION_CREATED("invitation.created"),
    INVITATION_ACCEPTED("invitation.accepted"),
    HOOK_CHANGED("hook.changed"),
    WEBHOOK_CHANGED("webhook.changed"),
    LOGIN_SUCCEEDED("login.succeeded"),
    LOGIN_FAILED("login.failed"),
    MESSAGE_FAILED("message.failed"),
    SESSION_ENDED("session.ended"),
    GRANT_CHANGED("grant.changed"),
    TOKENS_REVOKED("tokens.revoked"),
    SIGNING_KEY_CREATED("signing_key.created"),
    SIGNING_KEY_CHANGED("signing_key.changed"),
    JOB_ENDED("job.ended"),
    JOB_DOWNLOADED("job.downloaded"),
    MANAGEMENT_CALLED("management.called");

    public static final String PREFIX = "dev.lintel.";

    /** The member of a new user's event that holds the custom fields of their sign-up, as JSON text. */
    public static final String CUSTOM_FIELDS = "customFields";

    private final String wireName;

    EventType(String name) {
        this.wireName = PREFIX + name;
    }

    public static Optional<EventType> named(String wireName) {
        return Arrays.stream(values())
                .filter(type -> type.wireName.equals(wireName))
                .findFirst();
    }

    /** Whether its subject is a user's id. */
    public boolean isAboutUser() {
        return this == INVITATION_ACCEPTED
                || wireName.substring(PREFIX.length()).matches("(user|login|session|grant|tokens|membership)\\..*");
    }

    public String wireName() {
        return wireName;
    }

    /** Data holds ids and reasons, never a secret, nor anything that a user typed except {@link #CUSTOM_FIELDS}. */
    public NewEvent of(String tenantId, String subject, Map<String, String> data) {
        return new NewEvent(this, tenantId, subject, data);
    }
}
