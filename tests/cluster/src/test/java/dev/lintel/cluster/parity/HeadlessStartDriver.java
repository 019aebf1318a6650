package dev.lintel.cluster.parity;

import dev.lintel.cluster.support.HeadlessReply;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A native app that begins at {@code /headless/start}, and then acts as {@link HeadlessDriver} does. */
final class HeadlessStartDriver implements Driver {
    @Override
    public String dialect() {
        return "headless";
    }

    @Override
    public String column() {
        return "`/headless/start`";
    }

    @Override
    public boolean inBrowser() {
        return false;
    }

    @Override
    public String clientFields() {
        return new HeadlessDriver().clientFields();
    }

    @Override
    public Ending run(Visitor visitor, Map<String, String> request) {
        Map<String, String> body = new HashMap<>();
        request.forEach((name, value) -> body.put(
                Pattern.compile("_(.)")
                        .matcher(name)
                        .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT)),
                value));
        return HeadlessDriver.from(
                visitor, new HeadlessReply(visitor.tab, null, visitor.tab.postJson("/headless/start", body)));
    }
}
