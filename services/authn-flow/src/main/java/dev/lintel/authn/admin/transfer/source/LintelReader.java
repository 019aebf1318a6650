package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.authn.directory.credential.ExportedUser;

/** Lintel's own export. Its rows have the plain fields. */
final class LintelReader implements SourceReader {
    @Override
    public boolean recognizes(Marks marks) {
        return marks.hasAnyExactly(ExportedUser.EXTRAS);
    }

    @Override
    public void read(Row row, Draft user) {
        JsonNode extras = row.takeExactly(ExportedUser.EXTRAS);
        if (!Row.isEmpty(extras)) {
            user.fields().set(ExportedUser.EXTRAS, extras);
        }
    }
}
