package dev.lintel.authn.engine;

/**
 * What the engine knows of a wire format. A flow answers only in the dialect that began it. This record is stored with
 * the flow, so its names must not change.
 *
 * @param home where the login is rendered
 * @param sendsUnasked whether a step's only option sends its code at once; if not, the dialect has a call for that
 */
public record Dialect(String name, Home home, boolean sendsUnasked) {
    /** Where the login is rendered, which decides where providers and mailed links return the user to. */
    public enum Home {
        APP,
        LINTELS_PAGES,
        APPS_PAGE
    }

    public boolean isInBrowser() {
        return home != Home.APP;
    }

    /** Whether the wire format has a step that the user can skip. This is no component, because stored flows must stay equal to their dialect. */
    boolean showsOffers() {
        return name.equals("screens") || name.equals("headless");
    }
}
