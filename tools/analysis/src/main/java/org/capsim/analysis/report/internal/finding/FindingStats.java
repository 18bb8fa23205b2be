package org.capsim.analysis.report.internal.finding;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.capsim.analysis.internal.account.Series;

/** All the episodes of one kind that befell one task, one clock or the system, summed up, with the worst of them. */
final class FindingStats {
    /** The kinds, gravest first. */
    enum Kind {
        FRAMES,
        MISSED,
        LATE,
        THROTTLED,
        MISFIT,
        OVERUTILIZED,
        CLOCK_HELD,
        CLAMPED,
        CLOCK_SET,
        SLOW_SPAN,
        WAITING,
        IDLE_EXIT;

        /** Whether its subject is a task. */
        boolean isOfTask() {
            return !List.of(FRAMES, OVERUTILIZED, CLOCK_HELD, CLOCK_SET, SLOW_SPAN)
                    .contains(this);
        }

        /** Returns how many troubles of the kind become findings. */
        int mostFindings() {
            return compareTo(SLOW_SPAN) >= 0 ? 2 : 3;
        }
    }

    /**
     * What a trouble is about.
     *
     * @param subject the position of the task in the workload, or of the cpufreq policy in the topology
     * @param ground what is behind it in words, the name of the span, or an empty string
     * @param reason the sentence of the rule behind it, or an empty string
     */
    record Key(Kind kind, int subject, String ground, String reason) {}

    final Key key;
    final Series episodes = new Series();
    long count;
    long totalNs;

    long worstNs = -1;
    String worstRemark = "";

    private Moment worst = new Moment(0, 0, null);
    private Supplier<Optional<Moment>> cause = Optional::empty;

    FindingStats(Key key) {
        this.key = key;
    }

    /** Adds an episode that weighs some nanoseconds. The remark is asked for only if it is the worst so far. */
    void add(Moment moment, long weightNs, Supplier<String> remark) {
        if (count(weightNs)) {
            describeWorst(moment, remark.get());
        }
    }

    /** Adds an episode, and returns whether it is the worst so far, which must then be described. */
    boolean count(long weightNs) {
        count++;
        totalNs += weightNs;
        boolean isWorst = weightNs > worstNs;
        worstNs = Math.max(worstNs, weightNs);
        return isWorst;
    }

    void describeWorst(Moment moment, String remark) {
        worst = moment;
        worstRemark = remark;
    }

    /** Makes the finding lead to a cause, which is looked for only when it is needed. */
    void leadTo(Supplier<Optional<Moment>> momentOfCause) {
        cause = momentOfCause;
    }

    /** Returns the moment of the cause if there is one, and else the worst episode. */
    Moment moment() {
        return cause.get().orElse(worst);
    }

    /** Returns what troubles of one kind are ranked by. */
    long gravity() {
        return switch (key.kind()) {
            case FRAMES, MISSED, LATE -> count;
            case WAITING, SLOW_SPAN -> worstNs;
            default -> totalNs;
        };
    }
}
