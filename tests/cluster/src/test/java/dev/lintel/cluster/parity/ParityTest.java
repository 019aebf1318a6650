package dev.lintel.cluster.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintel.cluster.support.Lintel;
import dev.lintel.cluster.support.User;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every cell of the table in docs/dialects.md, and fails if the server has a dialect or a parameter that the table lacks. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ParityTest {
    private static final String REQUEST_READER = "services/authorize/src/main/java/dev/lintel/authorize/request";

    private final ParameterRows parameterRows = new ParameterRows();
    private final List<Row> rows = Stream.concat(CapabilityRows.ALL.stream(), parameterRows.all().stream())
            .toList();
    private final Person usual = Person.of(User.create());

    /** The header and the rows of the manual's first table. */
    private final List<List<String>> manual = read(Lintel.ROOT.resolve("docs/dialects.md"))
            .lines()
            .dropWhile(line -> !line.startsWith("|"))
            .takeWhile(line -> line.startsWith("|"))
            .filter(line -> !line.startsWith("|-"))
            .map(line ->
                    Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
            .toList();

    @AfterAll
    void stopTheProvider() {
        parameterRows.close();
    }

    Stream<Arguments> cells() {
        return rows.stream()
                .flatMap(row ->
                        Driver.ALL.stream().map(driver -> Arguments.of(row, Named.of(driver.column(), driver))));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void aCellIsAsTheManualSays(Row row, Driver driver) {
        Visitor visitor = new Visitor(driver).at(Row.PASSWORD).as(usual);
        String documented = manual.get(rows.indexOf(row) + 1).get(Driver.ALL.indexOf(driver) + 1);

        try {
            assertThat(row.check().apply(visitor)).isEqualTo(documented);
        } catch (AssertionError failure) {
            // Surefire's report has only the number of the cell.
            throw new AssertionError(row + ", in " + driver.column() + ": " + failure.getMessage(), failure);
        }
    }

    @Test
    void theManualHasTheseRowsAndColumns() {
        assertThat(manual.getFirst().stream().skip(1))
                .containsExactlyElementsOf(
                        Driver.ALL.stream().map(Driver::column).toList());
        assertThat(manual.stream().skip(1).map(List::getFirst))
                .containsExactlyElementsOf(rows.stream().map(Row::title).toList());
    }

    /** The account API has flows too, but answers no authorization request. */
    @Test
    void everyDialectHasAColumn() throws IOException {
        String source = sourceOf("services/authn-flow/src/main/java", file -> !file.contains("/dialect/account/"));

        assertThat(find("new Dialect\\(\\s*\"([^\"]+)\"", source).collect(Collectors.toSet()))
                .isEqualTo(Driver.ALL.stream().map(Driver::dialect).collect(Collectors.toSet()));
    }

    @Test
    void everyParameterThatTheRequestReaderKnowsHasARow() throws IOException {
        String source = sourceOf(REQUEST_READER, _ -> true)
                + sourceOf("libs", file -> file.matches(".*/(Pkce|Scopes|Audiences)\\.java"));
        Stream<String> read = find("\\.(?:optional|required|words|has)\\(\\s*\"(\\w+)\"", source);
        Stream<String> listed = find("(?:PASSED_ON =|\\.only\\()\\s*List\\.of\\(([^)]*)", source)
                .flatMap(ParityTest::literals);
        Stream<String> prompts = find("VALUES =\\s*List\\.of\\(([^)]*)", source)
                .flatMap(ParityTest::literals)
                .map("prompt="::concat);
        List<String> known = Stream.of(read, listed, prompts)
                .flatMap(names -> names)
                .filter(name -> !name.equals("code_verifier")) // That one is for the token endpoint.
                .distinct()
                .toList();
        List<String> tested = rows.stream()
                .flatMap(row -> find("`([^`]+)`", row.title()))
                .flatMap(named -> Stream.of(named, named.split("=", 2)[0]))
                .toList();

        assertThat(known)
                .as("found in the source")
                .contains("max_age", "audience", "view", "token", "prompt=create")
                .isSubsetOf(tested);
    }

    private static Stream<String> literals(String code) {
        return find("\"(\\w+)\"", code);
    }

    private static Stream<String> find(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(found -> found.group(1));
    }

    private static String sourceOf(String folder, Predicate<String> included) throws IOException {
        try (Stream<Path> files = Files.walk(Lintel.ROOT.resolve(folder))) {
            return files.filter(
                            file -> file.toString().matches(".*/src/main/.*\\.java") && included.test(file.toString()))
                    .map(ParityTest::read)
                    .collect(Collectors.joining());
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
