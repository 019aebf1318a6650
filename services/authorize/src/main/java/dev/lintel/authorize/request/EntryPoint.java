package dev.lintel.authorize.request;

/** The ways in which an authorization request reaches Lintel. {@link RequestChecks} lists what each must pass. */
public enum EntryPoint {
    /** {@code /authorize} in a browser. */
    BROWSER,
    /** {@code /authorize} with {@code response_mode=direct}. */
    DIRECT,
    /** The pushed authorization request endpoint. The request is checked again when it is used. */
    PAR,
    /** The first request to {@code /authorize-challenge}, and a later step-up. */
    CHALLENGE,
    /** Device authorization, which reads only a few parameters. They are checked again with the user code. */
    DEVICE,
    /** {@code /headless/start}, whose parameters have camel-case names. */
    HEADLESS,
    /** {@code /authentication/start}. */
    STEPS
}
