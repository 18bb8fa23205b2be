package org.capsim.sched.walt.internal;

import java.util.Comparator;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.FrequencyReason;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.jspecify.annotations.Nullable;

/** The governor's state for one clock. Several grounds each ask for a frequency, and the highest wins. */
final class WaltClock implements WindowLoad.Observer {
    private static final String FOLDER = "cpufreq/policyN/schedutil/";
    private static final Option<Long> HISPEED = frequency(
            "hispeed_freq",
            FOLDER,
            "The frequency to which WALT's governor jumps at hispeed_load; -1 takes 1209600, 1574400 and 1612800 for the little, middle and big cluster.");
    private static final Option<Long> HISPEED_LOAD = Option.number(
                    "hispeed_load",
                    90,
                    0,
                    100,
                    "The percent of the last window for which a CPU must have been busy for that jump.")
            .per(Option.Scope.CLOCK)
            .inLinux(FOLDER + "hispeed_load");
    private static final Option<Boolean> PREDICTS = Option.flag(
                    "pl", true, "Lets WALT's governor run as fast as the queued tasks are predicted to need.")
            .per(Option.Scope.CLOCK)
            .inLinux(FOLDER + "pl");
    private static final Option<Long> COLOCATED = frequency(
            "rtg_boost_freq",
            FOLDER,
            "The least frequency while the colocated tasks are off the little cluster; -1 takes 1000000 for that cluster and none for the others.");
    private static final Option<Long> TOUCH = frequency(
            "input_boost_freq",
            "cpu_boost/",
            "The least frequency after a touch; -1 takes 1324800 for the little cluster and none for the others.");
    static final List<Option<?>> OPTIONS = List.of(HISPEED, HISPEED_LOAD, PREDICTS, COLOCATED, TOUCH);

    private static final Rule LOAD =
            rule("walt-load", "The busiest CPU needs this frequency for its load in the last window, plus a quarter.");
    private static final Rule CLAMP = rule("uclamp.min", "A uclamp.min holds the frequency above what the load needs.");
    private static final Rule BOOST =
            rule("walt-boost", "A queued task's schedtune.boost adds to the load of the last window.");
    private static final Rule JUMP = rule(
            "walt-hispeed", "A CPU was busy for hispeed_load of the last window, so the clock jumps to hispeed_freq.");
    private static final Rule NEW_TASKS = rule(
            "walt-new-tasks",
            "A CPU was busy for hispeed_load of the last window, mostly with new tasks, so the clock goes to its top.");
    private static final Rule PREDICTION = rule(
            "walt-predicted",
            "The queued tasks are predicted to need this frequency, which is more than the last window's load does.");
    private static final Rule GROUP = rule(
            "walt-colocation",
            "The colocated tasks are off the little cluster, which holds this clock at rtg_boost_freq.");
    private static final Rule INPUT =
            Rule.frequency("input-boost", "do_input_boost", "A touch holds the clock at input_boost_freq.");

    private static final int NEW_TASKS_PERCENT = 75;
    /** A wake-up calls the governor only if it raises the prediction by more than this. */
    private static final int LEAST_SURPRISE_KHZ = 400_000;

    private final CpuClock clock;
    private final Kernel kernel;
    private final WindowLoad load;
    private final Boosts boosts;
    private final Colocation colocation;
    private final InputBoost input;
    private final Explainer why;
    private final @Nullable ClockReasons reasons;
    private final Reading[] readings;
    private final int cluster;
    private final int capacity;
    private final long hispeedKhz;
    private final long hispeedPercent;
    private final boolean predicts;
    private final long colocatedKhz;
    private final long touchKhz;

    // The mean speed of the last window is worked out from the cycles of this one.
    private double khzNanos;
    private long cyclesSince;
    private long cyclesUntil;
    private int meanCapacity;

    // The highest request of the choice that is being made.
    private long wantedKhz;
    private Rule ground = LOAD;
    private Reading asker;

    /** One CPU's figures, as of the last time that it called the governor. */
    private static final class Reading {
        final RunQueue rq;
        int busy;
        int ofNewTasks;
        int predicted;
        int boostPercent;
        int clampMin;
        int clampMax = Capacity.SCALE;
        boolean afterMove;

        Reading(RunQueue rq) {
            this.rq = rq;
        }
    }

    WaltClock(CpuClock clock, WindowLoad load, Boosts boosts, Colocation colocation, InputBoost input, Explainer why) {
        this.clock = clock;
        this.load = load;
        this.boosts = boosts;
        this.colocation = colocation;
        this.input = input;
        this.why = why;
        kernel = clock.kernel();
        readings = clock.cpus().stream()
                .mapToObj(kernel::runQueue)
                .map(Reading::new)
                .toArray(Reading[]::new);
        asker = readings[0];
        cluster = load.clusters.of(asker.rq.cpu());
        capacity = asker.rq.capacity();
        meanCapacity = capacity;
        hispeedKhz = givenOr(HISPEED, 1_209_600, 1_574_400, 1_612_800);
        colocatedKhz = givenOr(COLOCATED, 1_000_000, 0);
        touchKhz = givenOr(TOUCH, 1_324_800, 0);
        hispeedPercent = clock.settings().get(HISPEED_LOAD);
        predicts = clock.settings().get(PREDICTS);
        reasons = clock.reasons(this::noteFigures).orElse(null);
        load.addObserver(this);
        input.onChange(this::choose);
    }

    private static Option<Long> frequency(String name, String folder, String description) {
        return Option.number(name, -1, -1, 100_000_000, description)
                .per(Option.Scope.CLOCK)
                .inLinux(folder + name);
    }

    private static Rule rule(String name, String reason) {
        return Rule.frequency(name, "sugov_walt_adjust", reason);
    }

    private long givenOr(Option<Long> option, long... byCluster) {
        long given = clock.settings().get(option);
        return given >= 0 ? given : byCluster[Math.min(cluster, byCluster.length - 1)];
    }

    static int withHeadroom(int utilization) {
        return utilization + utilization / 4;
    }

    void limitsChanged() {
        choose();
    }

    @Override
    public void windowEnded() {
        countCycles();
        if (cyclesUntil > cyclesSince) {
            meanCapacity = (int) (capacity
                    * khzNanos
                    / (double) (cyclesUntil - cyclesSince)
                    / clock.policy().maxKhz());
        }
        khzNanos = 0;
        cyclesSince = cyclesUntil;
        readAll(false);
    }

    @Override
    public void taskChangedCluster(int changed) {
        if (changed == cluster) {
            readAll(true);
        }
    }

    @Override
    public void taskWoke(int cpu) {
        for (Reading reading : readings) {
            if (reading.rq.cpu() == cpu
                    && (isSurprised(reading)
                            || reading.rq.clampMin() > reading.clampMin
                            || boostOn(cpu) > reading.boostPercent)) {
                read(reading, false);
                choose();
            }
        }
    }

    private boolean isSurprised(Reading reading) {
        return predicts
                && khzFor(load.predicted(reading.rq.cpu()) - Math.max(reading.busy, reading.predicted))
                        > LEAST_SURPRISE_KHZ;
    }

    private void readAll(boolean afterMove) {
        for (Reading reading : readings) {
            read(reading, afterMove);
        }
        choose();
    }

    private void read(Reading reading, boolean afterMove) {
        RunQueue rq = reading.rq;
        reading.busy = Math.min(
                Math.max(
                        load.frequencyUtilization(rq),
                        boosts.addsUpColocatedLoad() ? withAllColocatedLoad(rq.cpu()) : 0),
                capacity);
        reading.ofNewTasks = load.lastWindow(rq.cpu(), true);
        reading.predicted = predicts ? load.predicted(rq.cpu()) : 0;
        reading.boostPercent = boostOn(rq.cpu());
        reading.clampMin = rq.clampMin();
        reading.clampMax = rq.clampMax();
        reading.afterMove = afterMove;
    }

    private int withAllColocatedLoad(int cpu) {
        long nanos = 0;
        for (TaskHistory history : load.active()) {
            boolean member = history.task.setting(Colocation.MEMBER);
            nanos += !member
                    ? history.ranBefore[cpu]
                    : clock.cpus().contains(history.task.cpu()) ? history.ranBeforeNs : 0;
        }
        return load.sizeOf(nanos);
    }

    private int boostOn(int cpu) {
        List<TaskHistory> queued = load.queuedOn(cpu);
        int percent = 0;
        for (int i = 0; i < queued.size(); i++) {
            percent = Math.max(percent, Boosts.percentOf(queued.get(i).task));
        }
        return percent;
    }

    private void choose() {
        wantedKhz = -1;
        for (Reading cpu : readings) {
            askFor(cpu.busy, LOAD, cpu);
            askFor(Boosts.withMargin(cpu.busy, cpu.boostPercent), BOOST, cpu);
            askFor(cpu.clampMin, CLAMP, cpu);
            askFor(cpu.predicted, PREDICTION, cpu);
            if (cpu.busy > 0 && cpu.busy * 100L >= meanCapacity * hispeedPercent) {
                ask(cpu.afterMove ? 0 : Math.min(hispeedKhz, khzFor(withHeadroom(cpu.clampMax))), JUMP, cpu);
                askFor(cpu.ofNewTasks * 100 >= cpu.busy * NEW_TASKS_PERCENT ? capacity : 0, NEW_TASKS, cpu);
            }
        }
        ask(colocation.isUp() ? colocatedKhz : 0, GROUP, asker);
        ask(input.isOn() ? touchKhz : 0, INPUT, asker);
        int khz = clock.efficientKhz(wantedKhz);
        if (reasons != null) {
            explain(reasons, khz);
        }
        countCycles();
        clock.set(khz);
    }

    private void askFor(int utilization, Rule rule, Reading cpu) {
        ask(khzFor(withHeadroom(Math.min(utilization, cpu.clampMax))), rule, cpu);
    }

    /** A ground wins only if it gives another operating point than those before it, so that it is a true cause. */
    private void ask(long khz, Rule rule, Reading cpu) {
        if (khz > wantedKhz) {
            if (wantedKhz < 0 || clock.efficientKhz(khz) > clock.efficientKhz(wantedKhz)) {
                ground = rule;
                asker = cpu;
            }
            wantedKhz = khz;
        }
    }

    private long khzFor(int performance) {
        return (long) clock.policy().maxKhz() * performance / capacity;
    }

    private void countCycles() {
        khzNanos += (double) clock.khz() * (double) (kernel.now() - cyclesUntil);
        cyclesUntil = kernel.now();
    }

    private void explain(ClockReasons listeners, int khz) {
        int cpu = asker.rq.cpu();
        FrequencyReason reason = FrequencyReason.byRange(clock, cpu, khz, wantedKhz)
                .orElseGet(() -> new FrequencyReason(ground, cpu, khz, causesOn(cpu)));
        if (khz == clock.khz()) {
            listeners.kept(reason);
        } else {
            listeners.changing(reason);
        }
    }

    private List<Cause> causesOn(int cpu) {
        if (ground.equals(GROUP) || ground.equals(INPUT)) {
            return List.of(new Cause(Cause.Kind.OTHER, null, (ground.equals(GROUP) ? COLOCATED : TOUCH).name(), 0));
        }
        if (ground.equals(PREDICTION)) {
            return load.queuedOn(cpu).stream()
                    .sorted(Comparator.comparingInt(history -> -history.predicted))
                    .limit(3)
                    .map(history -> new Cause(Cause.Kind.UTILIZATION, history.task, "", history.predicted))
                    .toList();
        }
        return why.behind(cpu, ground.equals(CLAMP) ? Cause.Kind.CLAMP_MIN : Cause.Kind.UTILIZATION);
    }

    private void noteFigures(int cpu) {
        why.figure("wanted_khz", wantedKhz);
        why.figure("cpu_util", load.frequencyUtilization(kernel.runQueue(cpu)));
        why.figure("predicted_load", load.predicted(cpu));
        why.figure("capacity", capacity);
    }
}
