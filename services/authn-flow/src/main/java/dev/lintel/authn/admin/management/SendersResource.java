package dev.lintel.authn.admin.management;

import dev.lintel.api.catalog.ManagementApi;
import dev.lintel.api.catalog.Tenant;
import dev.lintel.authn.delivery.Channel;
import dev.lintel.authn.delivery.MessageSender;
import dev.lintel.authn.delivery.SenderDiagnosis;
import dev.lintel.authn.engine.Identifier;
import dev.lintel.management.ApiError;
import dev.lintel.management.Body;
import dev.lintel.management.Diagnosis;
import dev.lintel.management.ManagementRequest;
import dev.lintel.management.Operation;
import dev.lintel.management.RequiresScope;
import dev.lintel.oauth.OAuthException;
import dev.lintel.platform.async.Unis;
import dev.lintel.platform.redis.RateLimiter;
import dev.lintel.platform.redis.TtlStore;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tests the senders. They are the operator's and serve all tenants, so only the default tenant may test them. */
@Path(ManagementApi.PATH + "/senders")
public class SendersResource {
    /** Each test logs in at the sender, which may lock an account after many failures. */
    private static final RateLimiter.Limit TESTS = new RateLimiter.Limit(20, Duration.ofMinutes(1));

    private static final RateLimiter.Limit MESSAGES = new RateLimiter.Limit(10, Duration.ofHours(1));

    private final SenderDiagnosis diagnosis;
    private final MessageSender sender;
    private final RateLimiter rateLimiter;

    record TestRequest(@Nullable String to) {}

    SendersResource(SenderDiagnosis diagnosis, MessageSender sender, RateLimiter rateLimiter) {
        this.diagnosis = diagnosis;
        this.sender = sender;
        this.rateLimiter = rateLimiter;
    }

    @POST
    @Path("/{channel}/test")
    @RequiresScope("update:tenant_settings")
    @Operation(
            summary = "Test the sender of email, sms or whatsapp",
            description = "Only for the default tenant. A message is sent only if the body has a recipient in `to`.",
            optionalBody = true)
    public Uni<Diagnosis> test(
            @Context ManagementRequest request, @PathParam("channel") String name, Body<TestRequest> body) {
        if (!request.tenantId().equals(Tenant.DEFAULT)) {
            throw new ApiError(403, "forbidden", "Only the default tenant can test the senders.");
        }
        Channel channel = Arrays.stream(Channel.values())
                .filter(known -> known.wireName().equals(name))
                .findFirst()
                .orElseThrow(() -> ApiError.notFound("sender"));
        Optional<Identifier> to = Optional.ofNullable(body.value().to()).map(typed -> recipient(channel, typed));
        return count("sender-tests", channel, TESTS)
                .call(() -> to.isPresent() ? count("sender-test-messages", channel, MESSAGES) : Unis.done())
                .chain(() -> diagnosis.run(channel, to));
    }

    private Identifier recipient(Channel channel, String typed) {
        Identifier to = Identifier.of(typed, channel.destination())
                .orElseThrow(() -> ApiError.invalidBody(
                        channel == Channel.EMAIL
                                ? "to must be an email address"
                                : "to must be a phone number with + and its country code"));
        if (!sender.isCountryAllowed(to)) {
            throw ApiError.invalidBody("to is in a country that LINTEL_PHONE_COUNTRIES does not list");
        }
        return to;
    }

    private Uni<Void> count(String kind, Channel channel, RateLimiter.Limit limit) {
        return rateLimiter
                .take(new TtlStore.Key(Tenant.DEFAULT, kind, channel.wireName()), limit)
                .invoke(wait -> {
                    if (wait.isPresent()) {
                        throw OAuthException.tooMany(
                                "This sender has been tested too often. Try again later.", wait.get());
                    }
                })
                .replaceWithVoid();
    }
}
