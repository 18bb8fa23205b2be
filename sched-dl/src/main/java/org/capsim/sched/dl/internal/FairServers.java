package org.capsim.sched.dl.internal;

import java.util.Arrays;
import java.util.Optional;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.workload.Reservation;

/** The fair server of each CPU. */
final class FairServers implements FairServer {
    static final Option<Long> RUNTIME = Option.number(
                    "fair_server_runtime_ns",
                    50_000_000,
                    0,
                    4_000_000_000L,
                    "The time that starved fair tasks get on each CPU in each period; 0 switches the server off.")
            .inLinux("/sys/kernel/debug/sched/fair_server/cpuN/runtime");
    static final Option<Long> PERIOD = Option.number(
                    "fair_server_period_ns", 1_000_000_000, 100_000, 4_000_000_000L, "The period of the fair server.")
            .inLinux("/sys/kernel/debug/sched/fair_server/cpuN/period");

    private final ServerBudget[] servers;

    private FairServers(ServerBudget[] servers) {
        this.servers = servers;
    }

    static Optional<FairServers> of(Settings settings, Kernel kernel, DeadlineQueue[] queues, Migrations migrations) {
        if (!settings.get(Tunables.RT_PROTECTION).equals("fair-server")) {
            return Optional.empty();
        }
        Reservation terms = new Reservation(settings.get(RUNTIME), settings.get(PERIOD), settings.get(PERIOD));
        if (terms.runtimeNs() > terms.periodNs()) {
            throw new InputException("setting fair_server_runtime_ns is above fair_server_period_ns; lower it");
        }
        if (terms.runtimeNs() == 0) {
            return Optional.empty();
        }
        return Optional.of(new FairServers(Arrays.stream(queues)
                .map(queue -> new ServerBudget(kernel, queue, migrations, terms))
                .toArray(ServerBudget[]::new)));
    }

    /** Returns what each server reserves. */
    long bandwidth() {
        return servers[0].bandwidth;
    }

    @Override
    public void demanded(RunQueue rq) {
        servers[rq.cpu()].demand();
    }

    @Override
    public int reserved(RunQueue rq) {
        return servers[rq.cpu()].reservedOn(rq.cpu());
    }

    @Override
    public void used(RunQueue rq, long nanos) {
        servers[rq.cpu()].use(nanos);
    }
}
