package dev.lintel.authn.delivery;

import dev.lintel.oauth.Text;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes another party's text fit for a log, an event or a reply. Such text may repeat anything that it was sent. */
record Redactor(List<Pattern> hidden) {
    private static final int MAX_READ = 8000;
    private static final int MAX_SHOWN = 500;
    /** So many of a phone number's last digits are hidden, however the number is written. */
    private static final int HIDDEN_DIGITS = 7;

    private static final Pattern LOCAL_PART = Pattern.compile("[^\\s<>\"]{1,128}(?=@|%40)");
    private static final Pattern TOKEN = Pattern.compile("[\\w-]{16,}");
    private static final Pattern IP_ADDRESS =
            Pattern.compile("\\b\\d{1,3}(\\.\\d{1,3}){3}\\b|(?<!\\w)(\\p{XDigit}{0,4}:){2,7}\\p{XDigit}{1,4}\\b");

    /** Hides these secrets, and the local part of every email address. */
    static Redactor of(List<String> secrets) {
        return new Redactor(List.of(LOCAL_PART)).hiding(secrets);
    }

    /** Also hides each long token in a secret, since a link may come back encoded or in part. */
    Redactor hiding(List<String> secrets) {
        return with(secrets.stream()
                .filter(secret -> !secret.isBlank())
                .flatMap(secret -> Stream.concat(
                        Stream.of(secret), TOKEN.matcher(secret).results().map(MatchResult::group)))
                .map(secret -> Pattern.compile(Pattern.quote(oneLine(secret)), Pattern.CASE_INSENSITIVE)));
    }

    /** Takes an email address or a phone number in canonical form. */
    Redactor hidingRecipient(String to) {
        int at = to.lastIndexOf('@');
        String regex = at >= 0
                ? "(?<![\\w.])" + Pattern.quote(to.substring(0, at)) + "(?!\\w)"
                : String.join(
                        "[ ().-]{0,2}",
                        to.substring(Math.max(1, to.length() - HIDDEN_DIGITS)).split(""));
        return with(Stream.of(Pattern.compile(regex, Pattern.CASE_INSENSITIVE)));
    }

    /** For a reader who is not the operator, and so is not told where the sender is. */
    Redactor hidingHost(String host) {
        return hiding(List.of(host)).with(Stream.of(IP_ADDRESS));
    }

    /** Every pattern is matched against the original, so that hiding a part of one secret cannot leave the rest of another. */
    String apply(String text) {
        String line = oneLine(text);
        char[] shown = line.toCharArray();
        hidden.stream()
                .flatMap(pattern -> pattern.matcher(line).results())
                .forEach(match -> Arrays.fill(shown, match.start(), match.end(), '\0'));
        return Text.shorten(new String(shown).replaceAll("\\x00+", "***"), MAX_SHOWN);
    }

    private static String oneLine(String text) {
        return Text.oneLine(text, MAX_READ);
    }

    private Redactor with(Stream<Pattern> more) {
        return new Redactor(Stream.concat(hidden.stream(), more).toList());
    }

    @Override
    public String toString() {
        return "Redactor";
    }
}
