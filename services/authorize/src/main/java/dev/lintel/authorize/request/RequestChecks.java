package dev.lintel.authorize.request;

import static dev.lintel.authorize.request.EntryPoint.BROWSER;
import static dev.lintel.authorize.request.EntryPoint.CHALLENGE;
import static dev.lintel.authorize.request.EntryPoint.DEVICE;
import static dev.lintel.authorize.request.EntryPoint.DIRECT;
import static dev.lintel.authorize.request.EntryPoint.HEADLESS;
import static dev.lintel.authorize.request.EntryPoint.PAR;
import static dev.lintel.authorize.request.EntryPoint.STEPS;

import dev.lintel.platform.async.Unis;
import io.smallrye.mutiny.Uni;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The one ordered list of checks on an authorization request, and the entry points that each applies to. The first
 * failure is the error that the client gets, so a check is listed twice where entry points run it at different times.
 * An entry point identifies the client beforehand. "Core" is OpenID Connect Core, and "Lintel" marks its own rules.
 */
final class RequestChecks {
    private static final Set<EntryPoint> ALL = EnumSet.allOf(EntryPoint.class);

    private static final List<Row> TABLE = List.of(
            check(RequestRules::noRequestObject, only(BROWSER)), // Core §6
            check(RequestRules::pkceAlways, only(HEADLESS)), // RFC 7636 §4.4.1
            check(RequestRules::pushedIfRequired, only(DIRECT)), // RFC 9126 §6
            check(RequestRules::directLoginAllowed, only(DIRECT, CHALLENGE, HEADLESS)), // Lintel
            check(RequestRules::pushedIfRequired, only(BROWSER, HEADLESS)), // RFC 9126 §6
            check(RequestRules::pushedForDirectMode, only(DIRECT)), // RFC 9126 §4
            check(RequestRules::dpopProofIfRequired, only(CHALLENGE)), // RFC 9449 §5.2
            check(RequestRules::requestUriNotPushed, only(PAR)), // RFC 9126 §2.1
            check(RequestRules::redirectUri, allBut(CHALLENGE, DEVICE)), // RFC 6749 §3.1.2.3
            check(RequestRules::redirectUriIfSent, only(CHALLENGE)), // RFC 6749 §3.1.2.3
            check(RequestRules::promptParameters, only(PAR)), // Core §3.1.2.1
            check(RequestRules::codeGrantAllowed, allBut(DEVICE)), // RFC 6749 §4.1.2.1
            check(RequestRules::deviceGrantAllowed, only(DEVICE)), // RFC 8628 §3.2
            check(RequestRules::responseMode, allBut(DEVICE)), // Core §3.1.2.1
            check(RequestRules::notDirectMode, only(STEPS)), // Lintel
            check(RequestRules::notSilent, only(STEPS)), // Core §3.1.2.1
            check(RequestRules::responseType, allBut(DEVICE)), // RFC 6749 §3.1.1
            check(RequestRules::noRequestObject, ALL), // Core §6
            check(RequestRules::pkce, allBut(DEVICE)), // RFC 7636 §4.4.1, RFC 9700 §2.1.1
            check(RequestRules::dpopThumbprint, ALL), // RFC 9449 §10
            lookUp(RequestRules::audienceKnown, ALL), // RFC 8707 §2
            check(RequestRules::methodToEnrol, ALL), // Lintel
            lookUp(RequestRules::organizationKnown, ALL), // Lintel
            lookUp(RequestRules::invitationValid, ALL), // Lintel
            lookUp(RequestRules::invitationMatchesOrganization, ALL), // Lintel
            lookUp(RequestRules::idTokenHint, ALL), // Core §3.1.2.2
            lookUp(RequestRules::notManagementApi, ALL), // Lintel
            lookUp(RequestRules::accountApiForFirstParty, ALL), // Lintel
            check(RequestRules::scopeSyntax, ALL), // RFC 6749 §3.3
            check(RequestRules::claims, ALL), // Core §5.5
            lookUp(RequestRules::journeyOffered, ALL), // Lintel
            check(RequestRules::uiContextLength, ALL), // Lintel
            check(RequestRules::promptParameters, allBut(PAR, DEVICE))); // Core §3.1.2.1

    private record Row(Function<IncomingRequest, Uni<?>> rule, Set<EntryPoint> entryPoints) {}

    private RequestChecks() {}

    /** Fails with the error of the first check that refuses the request. */
    static Uni<Void> run(IncomingRequest request) {
        Uni<Void> checked = Unis.done();
        for (Row row : TABLE) {
            if (row.entryPoints().contains(request.context().entryPoint())) {
                checked = checked.call(() -> row.rule().apply(request));
            }
        }
        return checked;
    }

    private static Row check(Consumer<IncomingRequest> rule, Set<EntryPoint> entryPoints) {
        return new Row(request -> Unis.just(request).invoke(rule), entryPoints);
    }

    /** A check that needs something loaded from the catalog or from another service. */
    private static Row lookUp(Function<IncomingRequest, Uni<?>> rule, Set<EntryPoint> entryPoints) {
        return new Row(rule, entryPoints);
    }

    private static Set<EntryPoint> only(EntryPoint first, EntryPoint... others) {
        return EnumSet.of(first, others);
    }

    private static Set<EntryPoint> allBut(EntryPoint first, EntryPoint... others) {
        return EnumSet.complementOf(EnumSet.of(first, others));
    }
}
