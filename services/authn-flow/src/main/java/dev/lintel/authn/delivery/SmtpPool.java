package dev.lintel.authn.delivery;

import jakarta.mail.Session;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Limits the connections to the mail server, and keeps them briefly for the next mail. Its methods block. */
final class SmtpPool {
    /** A mail that has waited longer would go out after its user was told that it had failed. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
    /** Short, because a firewall may drop an idle connection without telling either end. */
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(30);

    private final DeliverySettings.Smtp settings;
    private final Semaphore permits;
    private final Executor afterIdling;
    private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();

    private record Idle(SmtpConnection connection, Session session, long since) {}

    SmtpPool(DeliverySettings.Smtp settings, Executor threads) {
        if (settings.connections() < 1) {
            throw new IllegalArgumentException("LINTEL_SMTP_CONNECTIONS must be at least 1.");
        }
        this.settings = settings;
        this.permits = new Semaphore(settings.connections(), true);
        this.afterIdling = CompletableFuture.delayedExecutor(LONGEST_IDLE.toMillis(), TimeUnit.MILLISECONDS, threads);
    }

    /** A connection on which the work fails is closed, since its state is unknown. */
    void use(Session session, Consumer<SmtpConnection> work) {
        acquire();
        try {
            SmtpConnection connection = take(session);
            try {
                work.accept(connection);
            } catch (RuntimeException e) {
                connection.quit();
                throw e;
            }
            keep(new Idle(connection, session, System.nanoTime()));
        } finally {
            permits.release();
        }
    }

    private void acquire() {
        try {
            if (!permits.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new SendFailure(
                        "connection", "Every connection to the mail server stayed busy. See LINTEL_SMTP_CONNECTIONS.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SendFailure.of(e);
        }
    }

    private SmtpConnection take(Session session) {
        Idle last = idle.pollFirst();
        if (last != null) {
            // isConnected asks the server, with NOOP.
            if (last.session().equals(session) && last.connection().isConnected()) {
                return last.connection();
            }
            last.connection().quit();
        }
        SmtpConnection connection = new SmtpConnection(session, settings);
        connection.open();
        return connection;
    }

    private void keep(Idle entry) {
        idle.addFirst(entry);
        afterIdling.execute(() -> {
            if (idle.remove(entry)) {
                entry.connection().quit();
            }
        });
    }
}
