package dev.lintel.cluster.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.cluster.support.App;
import dev.lintel.cluster.support.ChallengeReply;
import dev.lintel.cluster.support.HeadlessReply;
import dev.lintel.cluster.support.Inbox;
import dev.lintel.cluster.support.Login;
import dev.lintel.cluster.support.Tab;
import dev.lintel.cluster.support.Tokens;
import dev.lintel.crypto.Base64Url;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** One login in the native API, at the challenge endpoint or in the headless API, driven by what the user does. */
interface Driver {
    String NEW_PASSWORD = "velvet anchor mosaic";

    /** The dialects that take a user's answers as JSON or a form. */
    enum Kind {
        NATIVE,
        CHALLENGE,
        HEADLESS;

        Driver start(App app, String... parameters) {
            return switch (this) {
                case NATIVE -> new Native(app.start(parameters));
                case CHALLENGE -> new Challenge(ChallengeReply.start(app, parameters));
                case HEADLESS -> new Headless(app, HeadlessReply.open(new Tab(), app, parameters));
            };
        }
    }

    /** The channel may be null. */
    Driver signUpByPhone(String number, String channel);

    Driver signUpByEmail(String email);

    Driver password(String username, String password);

    Driver askForSms(String typed);

    Driver askForReset(String typed);

    Driver enrolPhone(String number);

    /** Enters the last code that went to this recipient. */
    Driver code(String recipient);

    /** The id of the first message; for the headless API, of the error. */
    String messageId();

    /** The field that the first message is about. */
    String field();

    Tokens tokens();

    record Native(Login login) implements Driver {
        @Override
        public Driver signUpByPhone(String number, String channel) {
            return new Native(login.answer("SignUp", "phoneNumber", number, "channel", channel));
        }

        @Override
        public Driver signUpByEmail(String email) {
            return new Native(login.answer("SignUp", "email", email, "password", NEW_PASSWORD));
        }

        @Override
        public Driver password(String username, String password) {
            return new Native(login.password(username, password));
        }

        @Override
        public Driver askForSms(String typed) {
            return new Native(login.answer(Login.SMS, "username", typed));
        }

        @Override
        public Driver askForReset(String typed) {
            return new Native(login.answer("PasswordReset", "username", typed));
        }

        @Override
        public Driver enrolPhone(String number) {
            return new Native(login.answer(Login.SMS, "phoneNumber", number));
        }

        @Override
        public Driver code(String recipient) {
            JsonNode asked = login.json().at("/nextStep/authenticators/0");
            String name = new String(
                    Base64Url.decode(asked.path("authenticatorId").asText()).orElseThrow(), StandardCharsets.UTF_8);
            return new Native(login.answer(name, asked.at("/requiredParams/0").asText(), Inbox.lastCode(recipient)));
        }

        @Override
        public String messageId() {
            return login.messageId();
        }

        @Override
        public String field() {
            return login.context("field");
        }

        @Override
        public Tokens tokens() {
            return login.tokens();
        }
    }

    record Challenge(ChallengeReply last) implements Driver {
        @Override
        public Driver signUpByPhone(String number, String channel) {
            return send("journey", "signup", "phone_number", number, "method", channel == null ? "" : channel + "_otp");
        }

        @Override
        public Driver signUpByEmail(String email) {
            return send("journey", "signup", "email", email, "password", NEW_PASSWORD);
        }

        @Override
        public Driver password(String username, String password) {
            return send("username", username, "password", password);
        }

        @Override
        public Driver askForSms(String typed) {
            return send("method", "sms_otp", "username", typed);
        }

        @Override
        public Driver askForReset(String typed) {
            return send("journey", "reset_password", "username", typed);
        }

        @Override
        public Driver enrolPhone(String number) {
            return send("phone_number", number);
        }

        @Override
        public Driver code(String recipient) {
            return send("otp", Inbox.lastCode(recipient));
        }

        @Override
        public String messageId() {
            return last.reply().path("messages[0]?.id");
        }

        @Override
        public String field() {
            return last.reply().path("messages[0].context.field");
        }

        @Override
        public Tokens tokens() {
            return last.tokens();
        }

        private Driver send(String... fields) {
            return new Challenge(last.send(fields));
        }
    }

    record Headless(App app, HeadlessReply last) implements Driver {
        @Override
        public Driver signUpByPhone(String number, String channel) {
            return act("signup/phone-otp/start", "phoneNumber", number, "channel", channel);
        }

        @Override
        public Driver signUpByEmail(String email) {
            return act("signup", "email", email, "password", NEW_PASSWORD);
        }

        @Override
        public Driver password(String username, String password) {
            return act("password/login", "email", username, "password", password);
        }

        @Override
        public Driver askForSms(String typed) {
            return act("phone-otp/start", "phoneNumber", typed);
        }

        @Override
        public Driver askForReset(String typed) {
            return act("password/forgot", "email", typed);
        }

        @Override
        public Driver enrolPhone(String number) {
            return askForSms(number);
        }

        @Override
        public Driver code(String recipient) {
            String view = last.get("view");
            String path = (view.contains("signup") ? "signup/" : "") + (view.startsWith("phone") ? "phone" : "email")
                    + "-otp/verify";
            return act(path, "code", Inbox.lastCode(recipient));
        }

        @Override
        public String messageId() {
            return last.get(last.reply().statusCode() == 200 ? "errorCode" : "code");
        }

        @Override
        public String field() {
            return String.join(" ", last.<Map<String, String>>get("fieldErrors").keySet());
        }

        @Override
        public Tokens tokens() {
            return last.tokens(app);
        }

        private Driver act(String path, String... fields) {
            return new Headless(app, last.act(path, fields));
        }
    }
}
