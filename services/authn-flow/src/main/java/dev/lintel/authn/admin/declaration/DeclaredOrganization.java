package dev.lintel.authn.admin.declaration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.organization.Organization;
import dev.lintel.authn.directory.invitation.InvitationSender;
import dev.lintel.authn.directory.organization.OrganizationRules;
import dev.lintel.authn.directory.organization.Organizations;
import dev.lintel.authn.directory.organization.StoredSsoDomains;
import dev.lintel.authn.engine.Identifier;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A checked organization of the declarative file, known by its name. */
record DeclaredOrganization(
        ValidationContext validation,
        Organization organization,
        @Nullable ObjectNode metadata,
        StoredSsoDomains.Sso sso,
        List<Person> members,
        List<Invited> invitations) {
    record Person(ValidationContext validation, Identifier email, List<String> roles) {}

    record Invited(
            Person person,
            String clientId,
            @Nullable String inviter,
            @Nullable String language,
            Duration lifetime) {}

    static List<DeclaredOrganization> readAll(
            ValidationContext validation, @Nullable List<Declaration.OrganizationEntry> entries) {
        List<DeclaredOrganization> all = validation.unique(
                validation.each(entries, DeclaredOrganization::read),
                "name",
                declared -> declared.organization().name());
        Set<String> domains = new HashSet<>();
        all.forEach(declared -> declared.sso()
                .domains()
                .forEach(domain -> declared.validation()
                        .at("sso")
                        .at("domains")
                        .check(domain.isEmpty() || domains.add(domain), "has a domain of another organization")));
        return all;
    }

    private static DeclaredOrganization read(ValidationContext validation, Declaration.OrganizationEntry entry) {
        ValidationContext members = validation.at("members");
        return new DeclaredOrganization(
                validation,
                OrganizationRules.read(validation, Organizations.newId(), entry),
                entry.metadata(),
                OrganizationRules.sso(validation.at("sso"), entry.sso()),
                members.unique(
                        members.each(entry.members(), (at, member) -> person(at, member.email(), member.roles())),
                        "email",
                        person -> person.email().value()),
                validation
                        .at("invitations")
                        .each(
                                entry.invitations(),
                                (at, invited) -> new Invited(
                                        person(at, invited.email(), invited.roles()),
                                        at.at("client_id").required(invited.clientId()),
                                        invited.inviter(),
                                        invited.language(),
                                        Duration.ofSeconds(at.at("ttl_sec")
                                                .between(
                                                        invited.ttlSec(),
                                                        InvitationSender.USUAL_LIFETIME,
                                                        1,
                                                        InvitationSender.MAX_LIFETIME)))));
    }

    private static Person person(ValidationContext validation, @Nullable String email, @Nullable List<String> roles) {
        return new Person(
                validation,
                OrganizationRules.email(validation.at("email"), email),
                OrganizationRules.roles(validation.at("roles"), roles));
    }
}
