package dev.lintel.authn.directory.notice;

import static java.util.Map.entry;

import dev.lintel.api.catalog.Tenant;
import dev.lintel.pages.Texts;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The values for the templates of one mail. They include every name that a shared template may use. */
final class NoticeWording {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private NoticeWording() {}

    /** The link is empty unless it undoes the change. */
    static Map<String, String> of(Tenant tenant, List<Notice> notices, String link) {
        Notice first = notices.getFirst();
        Texts texts = Texts.preferring(first.language(), tenant.defaultLanguage());
        String name = notices.stream().allMatch(notice -> notice.kind() == first.kind())
                ? first.kind().id()
                : "several";
        Map<String, String> values = Map.of(
                "tenant",
                tenant.name(),
                "time",
                TIME.format(first.changedAt()),
                "until",
                TIME.format(first.expiresAt()));
        String changes = notices.stream()
                .map(notice -> sentence(texts, tenant, notice))
                .distinct()
                .reduce(Texts::joinSentences)
                .orElseThrow();
        return Map.ofEntries(
                entry("notice", name),
                entry("language", texts.language()),
                entry("direction", texts.direction()),
                entry("tenant", tenant.name()),
                entry("client", tenant.name()),
                entry("to", first.recipient()),
                entry("time", TIME.format(first.changedAt())),
                entry("link", link),
                entry(
                        "minutes",
                        String.valueOf(Duration.between(first.changedAt(), first.expiresAt())
                                .toMinutes())),
                entry("subject", texts.of("notice.subject." + name, values)),
                entry("intro", Texts.joinSentences(changes, texts.of("notice.time", values))),
                entry("sentence", changes),
                entry("button", texts.of("notice.undo.button")),
                entry("expiry", link.isEmpty() ? "" : texts.of("notice.undo.expiry", values)),
                entry("ignore", texts.of(link.isEmpty() ? "notice.advice" : "notice.undo.advice", values)));
    }

    /** A text for the notice's detail, or for its lack of one, is preferred to the general text. */
    private static String sentence(Texts texts, Tenant tenant, Notice notice) {
        String key = "notice." + notice.kind().id();
        Map<String, String> values = Map.of("tenant", tenant.name(), "detail", notice.detail());
        return texts.find(key + "." + (notice.detail().isEmpty() ? "none" : notice.detail()), values)
                .orElseGet(() -> texts.of(key, values));
    }
}
