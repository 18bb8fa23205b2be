package org.capsim.kernel.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.sched.FairServer;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.workload.Policy;
import org.capsim.kernel.internal.plugin.BuiltExtension;
import org.jspecify.annotations.Nullable;

/** The scheduling classes of a run, highest first. */
final class SchedClasses {
    /** Each CPU keeps a bit for each class. */
    private static final int MOST_CLASSES = Long.SIZE - 1;

    final ClassSlot[] slots;

    /** The class that serves {@code SCHED_OTHER}, in which every thread starts. */
    final ClassSlot fair;

    final @Nullable FairServer server;

    // The classes that have each hook. Calls to the others would do nothing.
    final SchedClass[] hearTicks;
    final SchedClass[] hearIdling;
    final SchedClass[] hearTickStops;

    private final SchedClass[] byRank;

    SchedClasses(List<BuiltExtension<SchedClass>> chosen, boolean withFrequencyThreads) {
        List<BuiltExtension<SchedClass>> parts = new ArrayList<>(chosen);
        if (withFrequencyThreads) {
            parts.add(0, new BuiltExtension<>("sugov", "the class of cpufreq's threads", new FifoClass(false)));
        }
        if (parts.stream().noneMatch(part -> part.instance().serves(Policy.OTHER))) {
            parts.add(new BuiltExtension<>("startup", "the start-up class", new FifoClass(true)));
        }
        if (parts.size() > MOST_CLASSES) {
            throw new InputException("a run can have at most " + MOST_CLASSES + " scheduling classes; choose fewer");
        }
        slots = new ClassSlot[parts.size()];
        Arrays.setAll(slots, rank -> ClassSlot.of(rank, parts.get(rank)));
        byRank = parts.stream().map(BuiltExtension::instance).toArray(SchedClass[]::new);
        hearTicks = overriding("cpuTicked");
        hearIdling = overriding("cpuIdled");
        hearTickStops = overriding("tickStopped");
        fair = slotFor(Policy.OTHER);
        server = parts.stream()
                .limit(fair.rank())
                .flatMap(part -> part.instance().fairServer().stream())
                .findFirst()
                .orElse(null);
    }

    private SchedClass[] overriding(String hook) {
        return Arrays.stream(byRank)
                .filter(schedClass -> {
                    try {
                        return schedClass
                                        .getClass()
                                        .getMethod(hook, RunQueue.class)
                                        .getDeclaringClass()
                                != SchedClass.class;
                    } catch (NoSuchMethodException e) {
                        throw new IllegalArgumentException(hook, e);
                    }
                })
                .toArray(SchedClass[]::new);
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
        for (int rank = 0; rank < byRank.length; rank++) {
            if (byRank[rank] == schedClass) {
                return rank;
            }
        }
        throw new IllegalArgumentException("the class is not one of this run's");
    }
}
