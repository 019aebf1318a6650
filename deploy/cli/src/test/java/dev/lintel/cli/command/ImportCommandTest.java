package dev.lintel.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintel.oauth.Json;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportCommandTest {
    private final List<String> lines = new ArrayList<>();

    private void report(boolean dryRun, int failed) {
        ImportCommand.report(Json.read("""
        {"status": "completed", "format": "clerk", "dry_run": %s, "ignored": {"a\\u001bb": 2}, "notice": "Look twice.",
         "summary": {"inserted": 9, "updated": 0, "skipped": 1, "failed": %s,
                     "blocked": 3, "without_password": 4, "lost_fields": 2}}""".formatted(dryRun, failed), JsonNode.class), lines::add);
    }

    @Test
    void theReportNamesTheFormatAndCountsWhoArrivedWithLess() {
        report(false, 0);
        assertThat(lines)
                .containsExactly(
                        "Format: clerk",
                        "Left out: a b (2)",
                        "Blocked users: 3",
                        "Users with no password: 4",
                        "Users who lost a field: 2",
                        "Note: Look twice.",
                        "Imported: 9 inserted, 0 updated, 1 skipped, 0 failed.");
    }

    @Test
    void aDryRunSaysThatNothingWasStored() {
        report(true, 0);
        assertThat(lines.getLast()).startsWith("Dry run, nothing was stored.").doesNotContain("Imported");
    }

    @Test
    void aFailedRowFailsTheCommand() {
        assertThatThrownBy(() -> report(false, 1)).hasMessageContaining("Not every user was imported");
        assertThatThrownBy(() -> report(true, 1)).hasMessageContaining("Not every user would be imported");
    }
}
