package dev.lintel.authn.admin.transfer;

import dev.lintel.api.policy.LoginMethod;
import dev.lintel.authn.admin.transfer.source.Losses;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.authn.directory.user.Profile;
import dev.lintel.crypto.ImportedHash;
import java.util.ArrayList;
import java.util.List;

/** What a row may change in a user who exists. An old file must not undo a change of password, a used code or a removed factor. */
final class Upserts {
    private Upserts() {}

    /**
     * Whether a row without an id may be about someone else than a user whom no import created. Anyone can have had the same
     * username at the old system, or typed the email address there or here without proving it.
     */
    static boolean mayBeAnotherPerson(ImportedUser user, ExistingOwners.Holder same) {
        boolean sameMailbox =
                Boolean.TRUE.equals(user.profile().emailVerified()) && (same.emailVerified() || !same.ownPassword());
        return user.id() == null && same.createdBy() == null && !sameMailbox;
    }

    static ImportedUser allowed(ImportedUser user, ExistingOwners.Holder same, Losses losses) {
        user.keys().stream()
                .filter(key -> !same.identifiers()
                        .getOrDefault(key.field(), key.value())
                        .equals(key.value()))
                .forEach(key -> losses.ignore(key.field() + " of a user who has another"));
        if (user.hasExtras()) {
            losses.ignore("passkeys, recovery codes, identities and memberships of a user who exists");
        }
        if (!user.roles().isEmpty()) {
            losses.ignore("roles of a user who exists");
        }
        if (mayBeAnotherPerson(user, same) && addsWayIn(user, same)) {
            losses.warn(
                    "the row has no user_id, and gave a credential or identifier to a user whom no import created. Check that they are one person");
        }
        ImportedHash password = user.password();
        if (password != null && same.ownPassword()) {
            losses.ignore("password of a user who has used or set one");
            password = null;
        }
        return new ImportedUser(
                same.id(),
                profileToApply(user, same, losses),
                null,
                password,
                user.passwordTemporary() && !same.ownPassword(),
                credentialsToAdd(user, same, losses),
                List.of(),
                List.of());
    }

    private static boolean addsWayIn(ImportedUser user, ExistingOwners.Holder same) {
        Profile given = user.profile();
        return (user.password() != null && !same.ownPassword())
                || user.hasSecondFactor()
                || (Boolean.TRUE.equals(given.emailVerified()) && !same.emailVerified())
                || Boolean.TRUE.equals(given.phoneVerified())
                || given.identifiers().stream()
                        .anyMatch(each -> !same.identifiers().containsValue(each.value()));
    }

    /** An email address or phone number that was removed may be in other hands by now, and a code to it signs the user in. */
    private static Profile profileToApply(ImportedUser user, ExistingOwners.Holder same, Losses losses) {
        Profile given = user.profile();
        ImportedUser rest = user;
        if (given.email() != null
                && !same.identifiers().containsKey("email")
                && same.revoked().contains(LoginMethod.EMAIL_OTP.credential())) {
            losses.ignore("email of a user who had one removed");
            rest = rest.withoutEmail();
        }
        if (given.phoneNumber() != null && same.revoked().contains(LoginMethod.SMS_OTP.credential())) {
            losses.ignore("phone_number of a user who had one removed or replaced");
            rest = rest.withoutPhone();
        }
        return rest.profile();
    }

    private static List<PortableCredentialType.Imported> credentialsToAdd(
            ImportedUser user, ExistingOwners.Holder same, Losses losses) {
        List<PortableCredentialType.Imported> added = new ArrayList<>();
        for (PortableCredentialType.Imported credential : user.credentials()) {
            credential.type().ignoredOnUpdate().ifPresent(text -> {
                if (same.ownCredentials().contains(credential.type().name())) {
                    losses.ignore(text);
                } else {
                    added.add(credential);
                }
            });
        }
        return added;
    }
}
