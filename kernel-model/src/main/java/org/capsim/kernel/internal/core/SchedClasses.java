package org.capsim.kernel.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.capsim.api.InputException;
import org.capsim.api.sched.FairServer;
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

    final SchedClass[] hearTicksAndIdling;

    /** By each class of the run, and each that one of them wraps, the name of the one whose place it has. */
    private final Map<SchedClass, String> placeNames;

    SchedClasses(
            List<BuiltExtension<SchedClass>> chosen, Map<SchedClass, String> placeNames, boolean withFrequencyThreads) {
        this.placeNames = placeNames;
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
        hearTicksAndIdling = parts.stream()
                .map(BuiltExtension::instance)
                .filter(schedClass -> !schedClass.ignoresTicksAndIdling())
                .toArray(SchedClass[]::new);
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
        return rankOf(placeNames.getOrDefault(schedClass, ""));
    }

    int rankOf(String name) {
        for (ClassSlot slot : slots) {
            if (slot.name().equals(name)) {
                return slot.rank();
            }
        }
        throw new IllegalArgumentException("the class is not one of this run's");
    }
}
