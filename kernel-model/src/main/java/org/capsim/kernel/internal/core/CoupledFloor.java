package org.capsim.kernel.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.capsim.api.board.ClockCoupling;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Rule;
import org.capsim.kernel.internal.reasons.KernelExplainer;
import org.jspecify.annotations.Nullable;

/** The floor that the clock driver sets under one clock from the frequencies that the governors have given others. */
final class CoupledFloor {
    private static final Rule COUPLED = Rule.frequency(
            "coupled-clock",
            "",
            "The board's clock driver holds this clock above what its governor asks for, because another clock is high.");

    private final FrequencyDomainState follower;
    private final FrequencyTable table;
    private final KernelExplainer why;
    private final List<Leader> leaders = new ArrayList<>();
    private @Nullable Leader highest;
    private int khz;

    private record Leader(FrequencyDomainState clock, ClockCoupling coupling) {}

    CoupledFloor(FrequencyDomainState follower, FrequencyTable table, KernelExplainer why) {
        this.follower = follower;
        this.table = table;
        this.why = why;
    }

    void follow(FrequencyDomainState leader, ClockCoupling coupling) {
        leaders.add(new Leader(leader, coupling));
    }

    /** Returns the floor after the latest changes of the leaders and of the follower's limits, or 0. A cap wins over it. */
    int update() {
        Leader leader = null;
        int wanted = 0;
        for (int i = 0; i < leaders.size(); i++) {
            int floor =
                    leaders.get(i).coupling().floorKhz(leaders.get(i).clock().switchedKhz());
            if (floor > wanted) {
                wanted = floor;
                leader = leaders.get(i);
            }
        }
        int allowed = leader == null ? 0 : table.lowestReaching(wanted);
        if (why.wanted() && (allowed != khz || !Objects.equals(leader, highest))) {
            why.driverFloorChanged(follower, leader == null ? null : reason(leader, allowed));
        }
        khz = allowed;
        highest = leader;
        return khz;
    }

    private FrequencyReason reason(Leader leader, int floorKhz) {
        String origin = "the clock of " + leader.clock().cpus().inWords();
        return new FrequencyReason(
                COUPLED,
                follower.cpus().get(0),
                floorKhz,
                List.of(new Cause(Cause.Kind.FLOOR, null, origin, floorKhz)));
    }
}
