package dev.lintel.authn.admin.management;

import dev.lintel.authn.directory.user.Profiles;
import dev.lintel.authn.directory.user.StoredUser;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.ApiError;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Page;
import dev.lintel.management.Paging;
import dev.lintel.management.Search;
import dev.lintel.platform.postgres.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists users, in the order of their creation. */
@Singleton
final class UserSearch {
    private final Database database;

    UserSearch(Database database) {
        this.database = database;
    }

    Uni<Page<StoredUser>> list(ManagementRequest request) {
        Paging paging = request.paging();
        Search search = new Search();
        String query = request.query("q").orElse("");
        String where = "tenant_id = " + search.bind(request.tenantId()) + " AND "
                + search.condition(query, term -> toSql(search, term));
        boolean newestFirst = switch (request.query("sort").orElse("created_at:1")) {
            case "created_at:1" -> false;
            case "created_at:-1" -> true;
            default -> throw ApiError.invalidQuery("sort must be created_at:1 or created_at:-1");
        };
        String order = newestFirst ? "DESC" : "ASC";
        // Sorting by seq + 0 keeps the planner from walking every user in order to find a few.
        String page = "SELECT id FROM authn.account WHERE %s AND seq %s ORDER BY seq%s %s LIMIT %s OFFSET %s"
                .formatted(
                        where,
                        newestFirst ? "< " + paging.fromNumber(Long.MAX_VALUE) : "> " + paging.fromNumber(0),
                        query.isBlank() ? "" : " + 0",
                        order,
                        paging.limit(),
                        paging.offset());
        return paging.page(
                database.list(
                        row -> new Paging.Item<>(row.getLong("seq").toString(), StoredUser.read(row)),
                        Profiles.SELECT + "tenant_id = $1 AND id = ANY (ARRAY(" + page + ")) ORDER BY seq " + order,
                        search.arguments()),
                () -> database.count(
                        query.isBlank()
                                ? "SELECT coalesce(max(total), 0) FROM authn.account_count WHERE tenant_id = $1"
                                : "SELECT count(*) FROM authn.account WHERE " + where,
                        search.arguments()));
    }

    Uni<List<StoredUser>> byEmail(String tenantId, Identifier email) {
        return database.list(
                StoredUser::read, Profiles.SELECT + "tenant_id = $1 AND email = $2", tenantId, email.value());
    }

    static String toSql(Search search, Search.Term term) {
        String field = term.field().replaceFirst("\\.raw$", "");
        String lower = term.value().toLowerCase(Locale.ROOT);
        return switch (field) {
            case "" ->
                Stream.of("email", "username", "lower(name)")
                        .map(column ->
                                search.text(column, term, term.quoted() || lower.contains("*") ? lower : lower + "*"))
                        .collect(Collectors.joining(" OR ", "(", ")"));
            case "user_id" -> search.text("id", term, term.value());
            case "email", "username", "phone_number" ->
                search.text(
                        field,
                        term,
                        lower.contains("*") ? lower : Identifier.of(lower).value());
            case "email.domain" ->
                search.text(
                        "split_part(email, '@', 2)",
                        term,
                        Identifier.of("user@" + lower).domain().orElse(lower));
            case "name", "given_name", "family_name", "nickname" -> search.text("lower(" + field + ")", term, lower);
            case "blocked", "email_verified", "phone_verified" -> search.text(field + "::text", term, lower);
            default -> {
                List<String> path = List.of(field.split("\\.", -1));
                if (path.size() < 2 || !Set.of("app_metadata", "user_metadata").contains(path.getFirst())) {
                    throw term.unknown();
                }
                // A list matches if one of its members does.
                String value = "(" + path.getFirst() + " #> "
                        + search.bind(path.subList(1, path.size()).toArray(String[]::new)) + ")";
                yield "EXISTS (SELECT FROM jsonb_array_elements_text(CASE jsonb_typeof(%1$s) WHEN 'array' THEN %1$s ELSE jsonb_build_array(%1$s) END) AS member WHERE %2$s)"
                        .formatted(value, search.text("member", term, term.value()));
            }
        };
    }
}
