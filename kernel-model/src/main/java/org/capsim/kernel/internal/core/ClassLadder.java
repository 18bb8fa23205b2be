package org.capsim.kernel.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.workload.Policy;
import org.capsim.kernel.internal.plugin.Part;
import org.jspecify.annotations.Nullable;

/** The scheduling classes of a run, highest first. */
final class ClassLadder {
    final ClassSlot[] slots;

    /** The class that serves {@code SCHED_OTHER}, in which every thread starts. */
    final ClassSlot fair;

    final @Nullable FairServer server;

    ClassLadder(List<Part<SchedClass>> chosen, boolean withFrequencyThreads) {
        List<Part<SchedClass>> parts = new ArrayList<>(chosen);
        if (withFrequencyThreads) {
            parts.add(0, new Part<>("sugov", "the class of cpufreq's threads", new FifoClass(false)));
        }
        if (parts.stream().noneMatch(part -> part.instance().serves(Policy.OTHER))) {
            parts.add(new Part<>("startup", "the start-up class", new FifoClass(true)));
        }
        slots = new ClassSlot[parts.size()];
        Arrays.setAll(slots, rank -> ClassSlot.of(rank, parts.get(rank)));
        fair = slotFor(Policy.OTHER);
        server = parts.stream()
                .limit(fair.rank())
                .flatMap(part -> part.instance().fairServer().stream())
                .findFirst()
                .orElse(null);
    }

    ClassSlot slotFor(Policy policy) {
        for (ClassSlot slot : slots) {
            if (slot.schedClass().serves(policy)) {
                return slot;
            }
        }
        throw new IllegalStateException("no class serves " + policy);
    }

    int rankOf(SchedClass schedClass) {
        for (int rank = 0; rank < slots.length; rank++) {
            if (slots[rank].schedClass() == schedClass) {
                return rank;
            }
        }
        throw new IllegalArgumentException("the class is not one of this run's");
    }
}
