package dev.lintel.authn.admin.transfer;

import dev.lintel.authn.admin.transfer.source.IgnoredFields;
import dev.lintel.authn.admin.transfer.source.Losses;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a batch adds to its job's counts and reports. */
final class BatchTally {
    private final Map<Integer, String> errors = new LinkedHashMap<>();
    private final Map<Integer, String> warnings = new LinkedHashMap<>();
    private final IgnoredFields ignored = new IgnoredFields();
    private int blocked;
    private int withoutPassword;
    private int lostFields;

    void refuse(ParsedEntry.Refused row) {
        errors.put(row.origin().row(), row.report());
    }

    /** Counts the user as they will be stored. */
    void count(BatchPlan.Write write) {
        ExistingOwners.Holder stored = write.stored();
        if (Boolean.TRUE.equals(write.user().profile().blocked()) || (stored != null && stored.blocked())) {
            blocked++;
        }
        if (write.user().password() == null && (stored == null || stored.passwordHash() == null)) {
            withoutPassword++;
        }
    }

    void report(ParsedEntry.Valid row) {
        Losses losses = row.draft().losses();
        losses.names().forEach(ignored::add);
        if (losses.lostField()) {
            lostFields++;
        }
        if (!losses.warnings().isEmpty()) {
            warnings.put(row.origin().row(), row.origin().report("warnings", "CHANGED_USER", losses.warnings()));
        }
    }

    Map<Integer, String> errors() {
        return errors;
    }

    Map<Integer, String> warnings() {
        return warnings;
    }

    IgnoredFields ignored() {
        return ignored;
    }

    Job.Summary summary(int inserted, int updated, int rows) {
        return new Job.Summary(
                null,
                inserted,
                updated,
                rows - inserted - updated - errors.size(),
                errors.size(),
                rows,
                blocked,
                withoutPassword,
                lostFields);
    }
}
