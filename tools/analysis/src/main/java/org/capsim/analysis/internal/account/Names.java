package org.capsim.analysis.internal.account;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.capsim.analysis.account.Constraint;
import org.capsim.api.event.Cause;
import org.capsim.api.event.TaskView;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;

/** Turns live threads and causes into values. Sums go by task, so that they do not grow with the number of threads. */
public final class Names {
    public static final String SYSTEM_THREAD = "system thread ";

    private final List<String> tasks;
    private final Workload workload;

    public Names(Workload workload) {
        this.workload = workload;
        tasks = workload.tasks().stream().map(TaskSpec::name).toList();
    }

    /** Marks a thread from outside the workload, which its user would otherwise look for there. */
    public static String of(TaskView thread) {
        return thread.specIndex() < 0 ? SYSTEM_THREAD + thread.name() : thread.name();
    }

    /** A thread from outside the workload stands for itself. */
    public String taskOf(TaskView thread) {
        return thread.specIndex() < 0 ? of(thread) : tasks.get(thread.specIndex());
    }

    /** Whether a thread does what a trace recorded, so that what it waits for in its sleeps is not known. */
    boolean isRecorded(TaskView thread) {
        return thread.specIndex() >= 0
                && workload.tasks().get(thread.specIndex()).recorded().isPresent();
    }

    /** Returns a cause as it is for one decision. */
    public static Constraint exactly(Cause cause) {
        boolean hasValue = cause.kind() != Cause.Kind.REAL_TIME && cause.kind() != Cause.Kind.OTHER;
        return new Constraint(
                cause.kind(),
                Optional.ofNullable(cause.thread()).map(Names::of),
                cause.origin(),
                hasValue ? OptionalLong.of(cause.value()) : OptionalLong.empty());
    }

    /** Returns a cause without a value that changes from one decision to the next. */
    public static Constraint lasting(Cause cause) {
        return lasting(cause, Names::of);
    }

    /** Does the same, and puts the task in place of the thread. */
    public Constraint forSum(Cause cause) {
        return lasting(cause, this::taskOf);
    }

    private static Constraint lasting(Cause cause, Function<TaskView, String> owner) {
        return new Constraint(
                cause.kind(),
                Optional.ofNullable(cause.thread()).map(owner),
                cause.origin(),
                cause.kind().isSetting() ? OptionalLong.of(cause.value()) : OptionalLong.empty());
    }
}
