package dev.lintel.consent.webhook;

import static java.util.Objects.requireNonNullElse;

import dev.lintel.api.declaration.Declaration;
import dev.lintel.api.declaration.Report;
import dev.lintel.api.declaration.ValidationContext;
import dev.lintel.api.declaration.WebhookDeclarationApi;
import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Checks the webhooks of the declarative file, and stores them if they have no mistake. Each is known by its name. */
@Singleton
public class WebhookDeclarationResource implements WebhookDeclarationApi {
    private final Subscriptions subscriptions;

    private record Declared(String tenantId, List<Subscription> webhooks) {}

    WebhookDeclarationResource(Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
    }

    @Override
    public Uni<Report> apply(boolean dryRun, Declaration declaration) {
        ValidationContext top = ValidationContext.top(declaration);
        if (!top.problems().isEmpty()) {
            return Unis.just(new Report(top.problems(), 0));
        }
        List<Declared> tenants = top.at("tenants").each(declaration.tenants(), WebhookDeclarationResource::read);
        return dryRun || !top.problems().isEmpty()
                ? Unis.just(new Report(top.problems(), 0))
                : Unis.sum(tenants, this::write).map(changed -> new Report(List.of(), changed));
    }

    private static Declared read(ValidationContext validation, Declaration.TenantEntry entry) {
        ValidationContext at = validation.at("webhooks");
        List<Subscription> webhooks =
                at.each(entry.webhooks(), (each, webhook) -> Subscription.read(each, Subscription.newId(), webhook));
        at.check(
                webhooks.size() <= Subscriptions.MAX_PER_TENANT,
                "must have at most " + Subscriptions.MAX_PER_TENANT + " entries");
        return new Declared(requireNonNullElse(entry.id(), ""), at.unique(webhooks, "name", Subscription::name));
    }

    private Uni<Integer> write(Declared tenant) {
        return subscriptions.locked(
                tenant.tenantId(),
                (transaction, stored) -> Unis.sum(tenant.webhooks(), declared -> {
                    Subscription wanted = stored.stream()
                            .filter(webhook -> webhook.name().equals(declared.name()))
                            .findFirst()
                            .map(current -> declared.withId(current.id()))
                            .orElse(declared);
                    return stored.contains(wanted)
                            ? Unis.just(0)
                            : subscriptions.put(transaction, tenant.tenantId(), wanted);
                }));
    }
}
