package org.capsim.analysis.report;

import java.util.function.Supplier;
import org.capsim.api.event.TaskView;
import org.jspecify.annotations.Nullable;

/** All the episodes of one kind that befell one task, one clock or the system, summed up, with the worst of them. */
final class Trouble {
    /** The kinds, gravest first. */
    enum Kind {
        LATE,
        THROTTLED,
        MISFIT,
        OVERUTILIZED,
        CLOCK_HELD,
        CLAMPED,
        WAITING;

        /** Returns how many troubles of the kind become findings. */
        int mostFindings() {
            return this == WAITING ? 2 : 3;
        }
    }

    /**
     * What a trouble is about.
     *
     * @param subject the position of the task in the workload, or of the cpufreq policy in the topology
     * @param rule the name of the rule behind it, or an empty string
     * @param reason that rule's sentence
     */
    record Key(Kind kind, int subject, String rule, String reason) {}

    final Key key;
    long count;
    long totalNs;

    long worstNs = -1;
    long worstFrom;
    long worstTo;

    @Nullable
    TaskView worstThread;

    String worstRemark = "";

    Trouble(Key key) {
        this.key = key;
    }

    /** Adds an episode that weighs some nanoseconds. The remark is asked for only if it is the worst so far. */
    void add(long from, long to, long weightNs, @Nullable TaskView thread, Supplier<String> remark) {
        count++;
        totalNs += weightNs;
        if (weightNs > worstNs) {
            worstNs = weightNs;
            worstFrom = from;
            worstTo = to;
            worstThread = thread;
            worstRemark = remark.get();
        }
    }

    /** Returns what troubles of one kind are ranked by. */
    long gravity() {
        return switch (key.kind()) {
            case LATE -> count;
            case WAITING -> worstNs;
            default -> totalNs;
        };
    }
}
