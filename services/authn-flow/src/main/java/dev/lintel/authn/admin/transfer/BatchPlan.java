package dev.lintel.authn.admin.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.lintel.authn.admin.transfer.source.BadRow;
import dev.lintel.authn.admin.transfer.source.Losses;
import dev.lintel.authn.directory.credential.ExportedUser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides, row by row, what a batch does: insert, update, join another row's user, or refuse. */
final class BatchPlan {
    private final Job job;
    private final ExistingOwners owners;
    private final Map<ImportedUser.Key, Written> taken;
    private final List<Write> inserts = new ArrayList<>();
    private final List<Write> updates = new ArrayList<>();
    private final List<Write> joins = new ArrayList<>();
    private final BatchTally tally = new BatchTally();
    private final Map<ImportedUser.Key, Written> reserved = new HashMap<>();
    private final int rows;

    /**
     * What to store of a user, and under which id.
     *
     * @param stored null for a user whom this job creates
     * @param mayBeAnotherPerson the row must not bring the user under the migration hook
     */
    record Write(String id, ImportedUser user, ExistingOwners.@Nullable Holder stored, boolean mayBeAnotherPerson) {}

    /** The user of an earlier row of this job. */
    record Written(String id, boolean emailVerified) {}

    BatchPlan(Job job, List<ParsedEntry> batch, ExistingOwners owners, Map<ImportedUser.Key, Written> earlier) {
        this.job = job;
        this.owners = owners;
        this.taken = new HashMap<>(earlier);
        this.rows = batch.size();
        for (ParsedEntry entry : batch) {
            switch (entry) {
                case ParsedEntry.Valid valid -> decide(valid);
                case ParsedEntry.Refused row -> refuse(row);
                case ParsedEntry.Skipped _ -> {}
            }
        }
    }

    List<Write> inserts() {
        return inserts;
    }

    List<Write> updates() {
        return updates;
    }

    /** Of these, only the credentials are stored. */
    List<Write> joins() {
        return joins;
    }

    Map<ImportedUser.Key, Written> taken() {
        return taken;
    }

    /** The email addresses that this batch keeps free for its failed rows. */
    Map<ImportedUser.Key, Written> reserved() {
        return reserved;
    }

    /** The reservations of earlier batches that these rows must respect. */
    static Stream<ImportedUser.Key> reservationsFor(List<ParsedEntry> batch) {
        return batch.stream()
                .flatMap(entry -> entry instanceof ParsedEntry.Valid row && row.sharesEmail()
                        ? Stream.ofNullable(row.user().profile().email())
                        : Stream.empty())
                .map(BatchPlan::reservation);
    }

    BatchTally tally() {
        return tally;
    }

    /** One membership of each organization that is not there yet. */
    Collection<ExportedUser.Membership> newOrganizations() {
        return inserts.stream()
                .flatMap(write -> write.user.memberships().stream())
                .filter(membership -> !owners.organizations().contains(membership.organization()))
                .collect(Collectors.toMap(ExportedUser.Membership::organization, each -> each, (first, _) -> first))
                .values();
    }

    Job.Summary summary() {
        return tally.summary(inserts.size(), updates.size() + joins.size(), rows);
    }

    private void decide(ParsedEntry.Valid row) {
        try {
            ImportedUser user = row.user();
            if (!hasAnothersEmail(row)) {
                requireNoFailedOwner(row);
                write(row, user);
            } else if (!join(row)) {
                row.draft()
                        .losses()
                        .drop(
                                "email",
                                "another user has it. To make the two one user, move this one's identity with POST /api/v2/users/{id}/identities");
                write(row, user.withoutEmail());
            }
        } catch (BadRow fault) {
            refuse(new ParsedEntry.Refused(row.origin(), fault));
        }
    }

    private void refuse(ParsedEntry.Refused row) {
        tally.refuse(row);
        String email = row.origin().user().get("email");
        if (email != null && row.fault().isInvalid()) {
            Written nobody = new Written("", false);
            reserved.put(reservation(email), nobody);
            taken.put(reservation(email), nobody);
        }
    }

    /** A provider's row would take the email address, and the failed row could never follow with its password and second factor. */
    private void requireNoFailedOwner(ParsedEntry.Valid row) {
        ImportedUser user = row.user();
        String email = user.profile().email();
        if (row.sharesEmail()
                && email != null
                && taken.containsKey(reservation(email))
                && holder(user.keys().getFirst()).isEmpty()) {
            throw new BadRow(
                    "CONFLICT", "email is that of a row that failed: correct that row, and run the file again");
        }
    }

    private static ImportedUser.Key reservation(String email) {
        return new ImportedUser.Key("email of a failed row", email);
    }

    private void write(ParsedEntry.Valid row, ImportedUser user) {
        List<ImportedUser.Key> keys = user.keys();
        ExistingOwners.Holder same = owners.byKey().get(keys.getFirst());
        keys.forEach(key -> requireFree(key, same));
        requireSecondFactor(row, same);
        // The user's own row may have failed because a restriction could not be kept.
        if (same == null && job.options().upsert() && row.draft().isHashOnly()) {
            throw new BadRow(
                    "the row is from an export of password hashes, and its user is not here: import the user first, or leave out upsert to create users from hashes alone");
        }
        Losses losses = row.draft().losses();
        Write write = same == null ? insert(user, losses) : update(user, same, losses);
        Written written =
                new Written(write.id, Boolean.TRUE.equals(user.profile().emailVerified()));
        keys.forEach(key -> taken.put(key, written));
        taken.put(new ImportedUser.Key("user_id", write.id), written);
        (same == null ? inserts : updates).add(write);
        tally.count(write);
        tally.report(row);
    }

    /** Auth0 has a user for each connection, so a provider's user may have the email address of another. */
    private boolean hasAnothersEmail(ParsedEntry.Valid row) {
        String email = row.user().profile().email();
        if (!row.sharesEmail() || email == null || row.user().identities().isEmpty()) {
            return false;
        }
        ImportedUser.Key key = new ImportedUser.Key("email", email);
        return writer(key)
                .map(Written::id)
                .or(() -> holder(key).map(ExistingOwners.Holder::id))
                .filter(id -> !id.equals(row.user().id()))
                .isPresent();
    }

    /** Gives the row's identities to the earlier row's user, if both verified the email address and no protection is lost. */
    private boolean join(ParsedEntry.Valid row) {
        ImportedUser user = row.user();
        ImportedUser.Key email =
                new ImportedUser.Key("email", requireNonNull(user.profile().email()));
        List<ImportedUser.Key> identities =
                user.identities().stream().flatMap(ImportedUser::key).toList();
        if (holder(email).isPresent()
                && identities.stream().allMatch(key -> holder(key).equals(holder(email)))) {
            if (!job.options().upsert()) {
                throw exists();
            }
            return true;
        }
        Optional<Written> owner = writer(email).filter(Written::emailVerified);
        boolean unrestricted = !Boolean.TRUE.equals(user.profile().blocked())
                && !user.hasSecondFactor()
                && row.draft().secondFactorMark().isEmpty();
        // A file must not add a way to sign in to an account that was there before the job.
        boolean bothNew = holder(user.keys().getFirst()).isEmpty()
                && holder(email)
                        .filter(holder -> !job.id().equals(holder.createdBy()))
                        .isEmpty();
        if (owner.isEmpty()
                || !bothNew
                || !unrestricted
                || !Boolean.TRUE.equals(user.profile().emailVerified())) {
            return false;
        }
        identities.forEach(key -> requireFree(key, null));
        identities.forEach(key -> taken.put(key, owner.get()));
        joins.add(new Write(owner.get().id, user, null, false));
        row.draft()
                .losses()
                .drop(
                        "user_id",
                        "the row joined the user " + owner.get().id
                                + ", who has the same verified email address. Only its identity was kept");
        tally.report(row);
        return true;
    }

    private Optional<ExistingOwners.Holder> holder(ImportedUser.Key key) {
        return Optional.ofNullable(owners.byKey().get(key));
    }

    /** The earlier row's user who has the key. */
    private Optional<Written> writer(ImportedUser.Key key) {
        return Optional.ofNullable(taken.get(key))
                .or(() -> holder(key)
                        .filter(holder -> job.id().equals(holder.importedBy())
                                || taken.containsKey(new ImportedUser.Key("user_id", holder.id())))
                        .map(holder -> new Written(holder.id(), holder.emailVerified())));
    }

    private void requireFree(ImportedUser.Key key, ExistingOwners.@Nullable Holder same) {
        if (writer(key).isPresent()) {
            throw new BadRow("DUPLICATED_USER", key.field() + " is that of an earlier row's user");
        }
        if (holder(key).filter(holder -> !holder.equals(same)).isPresent()) {
            throw new BadRow("CONFLICT", key.field() + " belongs to another user");
        }
    }

    private static void requireSecondFactor(ParsedEntry.Valid row, ExistingOwners.@Nullable Holder same) {
        Optional<String> mark = row.draft().secondFactorMark();
        boolean stored =
                same != null && (same.phoneFactor() || !same.ownCredentials().isEmpty());
        if (mark.isPresent() && !row.user().hasSecondFactor() && !stored) {
            throw new BadRow(
                    mark.get()
                            + " demands a second factor, but the row has neither a totp_secret nor a verified phone_factor: add one, or take the mark out, as ignore does with a column");
        }
    }

    private Write insert(ImportedUser user, Losses losses) {
        if (user.profile().identifiers().isEmpty() && !user.hasExtras()) {
            throw new BadRow("email, username or phone_number is required of a new user");
        }
        if (!job.options().addMemberships() && !user.memberships().isEmpty()) {
            throw new BadRow("memberships need a token with the scopes " + String.join(" ", Job.MEMBERSHIP_SCOPES));
        }
        boolean losesRoles = !job.options().addRoles() && !user.roles().isEmpty();
        if (losesRoles) {
            losses.drop("roles", "they need a token with the scopes " + String.join(" ", Job.ROLE_SCOPES));
        }
        return new Write(
                requireNonNullElseGet(user.id(), () -> UUID.randomUUID().toString()),
                losesRoles ? user.withoutRoles() : user,
                null,
                false);
    }

    private Write update(ImportedUser user, ExistingOwners.Holder same, Losses losses) {
        if (!job.options().upsert()) {
            throw exists();
        }
        return new Write(same.id(), Upserts.allowed(user, same, losses), same, Upserts.mayBeAnotherPerson(user, same));
    }

    private static BadRow exists() {
        return new BadRow("DUPLICATED_USER", "the user exists already: set upsert to update users");
    }
}
