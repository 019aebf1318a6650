package dev.lintel.cluster.parity;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.Admin;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Tab;
import java.util.Map;

/** A page in a browser that answers each view with its usual action. */
final class HeadlessDriver implements Driver {
    static final String PAGE = "http://localhost:3000/login";

    @Override
    public String dialect() {
        return "headless";
    }

    @Override
    public String column() {
        return "Headless";
    }

    @Override
    public boolean inBrowser() {
        return true;
    }

    @Override
    public String clientFields() {
        return "login_ui: headless, login_url: '" + PAGE + "'";
    }

    @Override
    public Ending run(Visitor visitor, Map<String, String> request) {
        return visitor.authorize(request);
    }

    static Ending onPage(Visitor visitor, String url) {
        return Tab.parametersOf(url).containsKey("request")
                ? from(visitor, HeadlessReply.at(visitor.tab, url))
                : Ending.at(url);
    }

    static Ending from(Visitor visitor, HeadlessReply page) {
        JsonNode reply = visitor.read(page.reply());
        if (reply.hasNonNull("redirectUrl")) {
            return visitor.browse(reply.path("redirectUrl").asText());
        }
        JsonNode model = reply.has("type") ? reply.path("viewModel") : reply;
        return model.hasNonNull("requestId")
                ? from(
                        visitor,
                        act(
                                visitor,
                                new HeadlessReply(
                                        visitor.tab, model.path("requestId").asText(), page.reply()),
                                model))
                : Ending.refused(model);
    }

    private static HeadlessReply act(Visitor visitor, HeadlessReply page, JsonNode model) {
        Person person = visitor.person;
        JsonNode totp = model.path("totpEnrollment");
        return switch (model.path("view").asText()) {
            case "login", "password" -> withPassword(visitor, page, "password/login");
            case "signup" -> withPassword(visitor, page, "signup");
            case "invite" ->
                withPassword(
                        visitor, page, model.at("/invitation/hasAccount").asBoolean() ? "password/login" : "signup");
            case "phone-otp-signup" -> page.act("signup/phone-otp/start", "phoneNumber", person.name());
            case "email-otp-signup-verify" -> page.act("signup/email-otp/verify", "code", person.sentCode());
            case "phone-otp-signup-verify" -> page.act("signup/phone-otp/verify", "code", person.sentCode());
            case "forgot-password" -> resetByLink(visitor, page);
            case "organization" -> page.act("organization/select", "organizationId", person.organization());
            case "mfa" -> page.act("mfa/verify", "code", person.totp(totp.path("secret")));
            case "mfa-enroll" ->
                page.act(
                        "mfa/totp/enroll/verify",
                        "enrollmentToken",
                        totp.path("enrollmentToken").asText(),
                        "code",
                        person.totp(totp.path("secret")));
            case "consent" -> page.act("consent/approve");
            default -> throw new AssertionError("No answer for " + model);
        };
    }

    private static HeadlessReply withPassword(Visitor visitor, HeadlessReply page, String action) {
        return page.act(action, "email", visitor.person.name(), "password", visitor.password());
    }

    /** The link's reset signs nobody in, so the login then goes on with the new password. */
    private static HeadlessReply resetByLink(Visitor visitor, HeadlessReply page) {
        Person person = visitor.person;
        Admin.expect(200, page.act("password/forgot", "email", person.name()).reply());
        String token = Tab.parametersOf(Inbox.lastLink(person.name())).get("token");
        Admin.expect(
                204,
                page.act("password/reset", "token", token, "newPassword", person.password())
                        .reply());
        return withPassword(visitor, page, "password/login");
    }
}
