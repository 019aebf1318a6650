package dev.lintel.authn.admin.transfer.source;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What one user does not bring along. */
public final class Losses {
    private final Set<String> names = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean lostField;

    /** A field that has no place in Lintel. The job only counts these. */
    public void ignore(String name) {
        names.add(name);
        lostField = true;
    }

    /** A value that could not be used. The job lists these by row. The reason never quotes the value. */
    public void drop(String name, String reason) {
        ignore(name);
        warn(FieldNames.shown(name) + " was left out: " + reason);
    }

    public void warn(String message) {
        warnings.add(message);
    }

    /** The source's own records about the user, such as a count of logins, which the user does not miss. */
    void ignoreBookkeeping(String name) {
        names.add(name);
    }

    public Set<String> names() {
        return names;
    }

    public List<String> warnings() {
        return warnings;
    }

    public boolean lostField() {
        return lostField;
    }
}
