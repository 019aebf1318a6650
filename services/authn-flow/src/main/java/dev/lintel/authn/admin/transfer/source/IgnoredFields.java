package dev.lintel.authn.admin.transfer.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lintel.oauth.Json;
import dev.lintel.oauth.Text;
import java.util.Map;
import java.util.TreeMap;

/** Counts what an import leaves out, by name, so that the job can report it. */
public final class IgnoredFields {
    private static final int MAX_NAMES = 100;

    private final Map<String, Integer> counts = new TreeMap<>();

    public static IgnoredFields read(String json) {
        IgnoredFields ignored = new IgnoredFields();
        Json.read(json, ObjectNode.class).forEachEntry((name, count) -> ignored.counts.put(name, count.asInt()));
        return ignored;
    }

    public void add(String name) {
        add(name, 1);
    }

    public void add(String name, int count) {
        String shown = Text.isStorable(name) ? Text.shorten(name, 80) : "others";
        counts.merge(counts.size() < MAX_NAMES || counts.containsKey(shown) ? shown : "others", count, Integer::sum);
    }

    public void addAll(IgnoredFields other) {
        other.counts.forEach(this::add);
    }

    public Map<String, Integer> counts() {
        return counts;
    }
}
