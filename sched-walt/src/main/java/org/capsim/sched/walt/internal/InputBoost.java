package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.Timer;

/** Says for how long a touch raises the clocks: {@code cpu-boost.c}. A workload has no touches, so a task stands for them. */
@Singleton
final class InputBoost implements SchedulerHooks {
    private static final Option<Boolean> SOURCE = Option.flag(
                    "input_boost_source",
                    false,
                    "Under WALT, takes each wake-up of a task for a touch, as it is for Android's InputReader.")
            .per(Option.Scope.TASK);
    private static final Option<Long> LENGTH = Option.number(
                    "input_boost_ms", 120, 0, 100_000, "For how long a touch holds input_boost_freq.")
            .inLinux("cpu_boost/input_boost_ms");
    static final List<Option<?>> OPTIONS = List.of(SOURCE, LENGTH);

    /** A touch that follows the last one that counted sooner than this is ignored. */
    private static final long LEAST_INTERVAL_NS = 150_000_000;

    private final Kernel kernel;
    private final long lengthNs;
    private final List<Runnable> clocks = new ArrayList<>();
    private final Timer change;
    private final Timer end;
    private long touchedAt = Long.MIN_VALUE / 2;

    @Inject
    InputBoost(Kernel kernel, Settings settings) {
        this.kernel = kernel;
        lengthNs = settings.get(LENGTH) * 1_000_000;
        change = kernel.newTimer(this::tell);
        end = kernel.newTimer(this::tell);
        kernel.addHooks(this);
    }

    void onChange(Runnable clock) {
        clocks.add(clock);
    }

    boolean isOn() {
        return kernel.now() - touchedAt < lengthNs;
    }

    private void tell() {
        clocks.forEach(Runnable::run);
    }

    @Override
    public void waking(Task task, Arrival arrival) {
        if (arrival == Arrival.WAKE_UP && task.setting(SOURCE) && kernel.now() - touchedAt >= LEAST_INTERVAL_NS) {
            touchedAt = kernel.now();
            change.start(touchedAt);
            end.start(touchedAt + lengthNs);
        }
    }
}
