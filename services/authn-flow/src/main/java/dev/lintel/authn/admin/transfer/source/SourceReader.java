package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** Reads what is particular to one source. {@link Source#read} then reads the plain fields and checks what remains. */
interface SourceReader {
    boolean recognizes(Marks marks);

    void read(Row row, Draft user);

    /** The source's own records, which are reported but do not count as lost. Such a member is never a mark or a hash. */
    default List<String> bookkeeping() {
        return List.of();
    }

    /** Whether the row is something else than a user. */
    default boolean skips(ObjectNode row) {
        return false;
    }
}
