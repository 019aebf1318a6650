package dev.lintel.authn.admin.transfer;

import dev.lintel.authn.admin.transfer.source.Losses;
import dev.lintel.authn.directory.credential.PortableCredentialType;
import dev.lintel.crypto.ImportedHash;
import java.util.ArrayList;
import java.util.List;

/** What a row may change in a user who exists. An old file must not undo a change of password, a used code or a removed factor. */
final class Upserts {
    private Upserts() {}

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
        ImportedHash password = user.password();
        if (password != null && same.ownPassword()) {
            losses.ignore("password of a user who has used or set one");
            password = null;
        }
        return new ImportedUser(
                same.id(),
                user.profile(),
                null,
                password,
                user.passwordTemporary() && !same.ownPassword(),
                credentialsToAdd(user, same, losses),
                List.of(),
                List.of());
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
