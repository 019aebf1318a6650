package dev.lintel.cluster.parity;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A row of the table in docs/dialects.md.
 *
 * @param title as in the table, with the request parameters that the row tests in backticks
 * @param check asserts the row's result in the visitor's dialect, and returns the text of that cell
 */
record Row(String title, Function<Visitor, String> check) {
    static final String PASSWORD = "[[password]]";

    /** For a row that holds in every dialect. Its cell says where the last login was served. */
    static Row of(String title, Consumer<Visitor> check) {
        return new Row(title, visitor -> {
            check.accept(visitor);
            return visitor.route;
        });
    }

    /** For a parameter that has no meaning in the other dialects. */
    Row onlyIn(Predicate<Driver> dialects) {
        return new Row(title, visitor -> dialects.test(visitor.driver) ? check.apply(visitor) : "not used");
    }

    @Override
    public String toString() {
        return title;
    }
}
