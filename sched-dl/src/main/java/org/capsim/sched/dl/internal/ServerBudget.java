package org.capsim.sched.dl.internal;

import org.capsim.api.sched.Kernel;
import org.capsim.api.workload.Reservation;

/**
 * One CPU's reserve for fair tasks. It stays out of the way while they get their share anyhow, and joins the deadline
 * queue only at the last moment at which it can still give them the rest: a deferred {@code dl_server}.
 */
final class ServerBudget extends Budget {
    /** The server does not put itself off for less than this. */
    private static final long LEAST_DEFERRAL_NS = 1_000_000;

    private final DeadlineQueue queue;
    private final Migrations migrations;
    private boolean active;

    /** Whether the timer is set for the last moment, and not for the next period. */
    private boolean deferred;

    /** Whether fair tasks have needed the server, which then goes on without deferring. */
    private boolean starving;

    /** Whether only idle time has filled the period, so that the server can stop when it ends. */
    private boolean unused;

    /** Whether the server has picked a task since it last had to stop. */
    private boolean serving;

    ServerBudget(Kernel kernel, DeadlineQueue queue, Migrations migrations, Reservation terms) {
        super(kernel);
        this.queue = queue;
        this.migrations = migrations;
        this.terms = terms;
        bandwidth = Bandwidth.of(terms.runtimeNs(), terms.periodNs());
        assignTo(queue);
    }

    /** After {@code dl_server_start}. */
    void demand() {
        unused = false;
        if (active) {
            return;
        }
        queue.rq.chargeCurrent();
        active = true;
        activate(queue);
        if (wouldOverrun() && starving && deadline >= kernel.now()) {
            shrinkToFit();
        } else if (wouldOverrun()) {
            starving = false;
            startPeriod();
        }
        if (starving || !defer()) {
            compete();
        }
    }

    /** Sets the timer for the last moment, unless that has passed. */
    private boolean defer() {
        deferred = deadline - runtime >= kernel.now();
        throttled = deferred;
        if (deferred) {
            replenishment.start(deadline - runtime);
        }
        return deferred;
    }

    private void compete() {
        throttled = false;
        queue.add(this);
        migrations.becameReady(queue, this);
    }

    /** The reserve is in real time, whatever the CPU's speed. Idle time counts, since fair tasks could have had it. */
    void use(long nanos) {
        if (!active) {
            return;
        }
        runtime -= nanos;
        unused = unused && queue.rq.isIdle();
        if (runtime > 0) {
            return;
        }
        if (!throttled) {
            waitForNextPeriod();
        } else if (unused) {
            runtime = 0;
        } else {
            // Fair tasks have had their share without help, so a new period begins.
            starving = false;
            unused = queue.rq.isIdle();
            startPeriod();
            defer();
        }
    }

    void setServing(boolean value) {
        if (value != serving) {
            serving = value;
            kernel.observers().fairServerChanged(kernel.now(), queue.cpu, value);
        }
    }

    private void waitForNextPeriod() {
        setServing(false);
        queue.remove(this);
        queue.rq.reschedule();
        throttled = true;
        deferred = false;
        replenishment.start(nextPeriod());
    }

    /** After {@code dl_server_timer}. */
    @Override
    void replenishmentDue() {
        queue.rq.chargeCurrent();
        if (replenishment.isPending()) {
            return;
        }
        if (unused) {
            stop();
        } else if (deferred && kernel.now() < deadline - runtime - LEAST_DEFERRAL_NS) {
            defer();
        } else {
            serve();
        }
    }

    private void serve() {
        if (deferred && wouldOverrun()) {
            startPeriod();
        }
        starving |= deferred;
        deferred = false;
        refill();
        if (starving || !defer()) {
            compete();
        }
    }

    void stop() {
        setServing(false);
        queue.remove(this);
        deactivateAtZeroLag();
        replenishment.cancel();
        active = false;
        deferred = false;
        throttled = false;
        unused = false;
    }
}
