package dev.lintel.oauth;

/** Checks and shortens untrusted text. */
public final class Text {
    private Text() {}

    /** Postgres stores neither NUL nor half of a surrogate pair. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE);
    }

    public static String shorten(String text, int codePoints) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(codePoints, text.codePointCount(0, text.length()))));
    }

    /** For another party's text that goes into a log or an event. */
    public static String oneLine(String text, int codePoints) {
        return shorten(text.replaceAll("[\\p{C}\\p{Z}]+", " ").strip(), codePoints);
    }
}
