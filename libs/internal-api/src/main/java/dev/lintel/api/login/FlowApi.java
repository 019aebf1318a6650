package dev.lintel.api.login;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts logins. */
@Path("/internal/authn-flow/flows")
public interface FlowApi {

    /** A request to start a flow for, with the login of an earlier session if that is to be built on. */
    record BrowserStart(LoginRequest request, @Nullable Authentication earlier, String clientAddress) {}

    record Page(String url) {}

    /** What a session's login still lacks for a request. {@code NOTHING} means that the login cannot be used at all. */
    enum SessionSufficiency {
        ENOUGH,
        /** A further factor that the user has. */
        NEEDS_PROOF,
        /** A new factor, which proves nothing about whoever adds it. */
        NEEDS_ENROLMENT,
        /** Something that takes no factor, such as choosing an organization. */
        NEEDS_CHOICE,
        NOTHING
    }

    /** How far a session suffices ({@code worth}), and its login in the organization that the request would be for. */
    record SessionEvaluation(SessionSufficiency worth, Authentication login) {}

    /** One request to the challenge endpoint. With a start, it begins the flow. */
    record ChallengeRequest(
            String tenantId,
            String flowId,
            @Nullable BrowserStart start,
            Map<String, String> fields,
            String clientAddress,
            Browser browser) {}

    record ChallengeReply(Kind kind, ObjectNode body) {
        public enum Kind {
            CODE,
            PROMPT,
            TO_WEB,
            FAILED,
            GONE
        }
    }

    record StepsStart(LoginRequest request, String identifier, String clientAddress) {
        /** The only member of the reply if no account can have the identifier. It says why. */
        public static final String REFUSAL = "refusal";
    }

    /** Returns the first reply of the app-native dialect, ready for the wire. */
    @POST
    @Path("/app-native")
    Uni<JsonNode> startAppNative(@QueryParam("address") String clientAddress, LoginRequest request);

    /** Likewise for the headless API. */
    @POST
    @Path("/headless")
    Uni<JsonNode> startHeadless(@QueryParam("address") String clientAddress, LoginRequest request);

    /** Likewise for the step API. */
    @POST
    @Path("/steps")
    Uni<JsonNode> startSteps(StepsStart start);

    @POST
    @Path("/challenge")
    Uni<ChallengeReply> challenge(ChallengeRequest request);

    /** Returns where to send the browser. */
    @POST
    @Path("/browser")
    Uni<Page> startInBrowser(BrowserStart start);

    /** Starts nothing and sends nothing. */
    @POST
    @Path("/appraisals")
    Uni<SessionEvaluation> evaluateSession(BrowserStart start);
}
