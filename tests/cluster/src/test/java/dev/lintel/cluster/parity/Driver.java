package dev.lintel.cluster.parity;

import java.util.List;
import java.util.Map;

/** Plays an app and its user in one dialect: it sends an authorization request, and answers whatever is asked. */
interface Driver {
    List<Driver> ALL = List.of(
            new NativeDriver(),
            new ChallengeDriver(),
            new ScreensDriver(),
            new HeadlessDriver(),
            new HeadlessStartDriver(),
            new StepsDriver());

    /** The name of the engine's {@code Dialect}. */
    String dialect();

    /** Its column in docs/dialects.md. */
    String column();

    /** False for an app that has no browser, and so no cookie and no redirect. */
    boolean inBrowser();

    /** The fields that make a client use this dialect. */
    String clientFields();

    Ending run(Visitor visitor, Map<String, String> request);
}
