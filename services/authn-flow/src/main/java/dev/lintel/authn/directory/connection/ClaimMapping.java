package dev.lintel.authn.directory.connection;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.authn.directory.organization.OrganizationRules;
import dev.lintel.oauth.Text;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a provider's claims fill an account. Stored as this JSON.
 *
 * @param fields the claim for each field of the profile or member of the metadata
 * @param everyLogin whether later logins update them too
 * @param groupRoles the roles, in the connection's organization, that each group gives
 */
@JsonNaming(SnakeCaseStrategy.class)
public record ClaimMapping(
        Map<String, String> fields, boolean everyLogin, String groupsClaim, Map<String, List<String>> groupRoles) {
    static final ClaimMapping NONE = new ClaimMapping(Map.of(), false, "groups", Map.of());

    private static final int MAX_FIELDS = 50;
    private static final Pattern FIELD = Pattern.compile(
            "user_id|email|email_verified|name|given_name|family_name|nickname|picture|(app|user)_metadata\\.[^.]{1,100}");

    static ClaimMapping read(ValidationContext validation, Declaration.ConnectionEntry entry, Strategy strategy) {
        Map<String, String> fields = requireNonNullElse(entry.mapping(), Map.of());
        ValidationContext at = validation.at("mapping");
        at.check(fields.size() <= MAX_FIELDS, "must have at most " + MAX_FIELDS + " fields");
        fields.forEach((field, claim) -> {
            at.at(field)
                    .check(
                            FIELD.matcher(field).matches(),
                            "must be a field of the profile, or a member of app_metadata or user_metadata");
            at.at(field).required(claim);
        });
        // OpenID Connect Core §5.7
        at.at("user_id")
                .check(!strategy.isOpenId() || !fields.containsKey("user_id"), "is always sub for an OpenID provider");
        String when = requireNonNullElse(entry.updateProfile(), "first_login");
        validation
                .at("update_profile")
                .check(Set.of("first_login", "every_login").contains(when), "must be first_login or every_login");
        Map<String, List<String>> groupRoles = requireNonNullElse(entry.groupRoles(), Map.of());
        validation
                .at("group_roles")
                .check(groupRoles.keySet().stream().allMatch(Text::isStorable), "has a name that is not text");
        groupRoles.forEach((group, roles) ->
                OrganizationRules.roles(validation.at("group_roles").at(group), roles));
        at.check(fields.keySet().stream().allMatch(Text::isStorable), "has a name that is not text");
        return new ClaimMapping(
                fields,
                when.equals("every_login"),
                requireNonNullElse(entry.groupsClaim(), NONE.groupsClaim),
                groupRoles);
    }

    /** The members of {@code app_metadata} or {@code user_metadata} that it fills. */
    public List<String> membersOf(String metadata) {
        return fields.keySet().stream()
                .filter(field -> field.startsWith(metadata + "."))
                .map(field -> field.substring(metadata.length() + 1))
                .toList();
    }

    public List<String> rolesOf(List<String> groups) {
        return groups.stream()
                .flatMap(group -> groupRoles.getOrDefault(group, List.of()).stream())
                .distinct()
                .sorted()
                .toList();
    }
}
