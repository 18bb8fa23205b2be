package org.capsim.kernel.internal.thermal;

import java.util.List;
import java.util.function.LongConsumer;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.internal.time.SimTime;
import org.jspecify.annotations.Nullable;

/** The truth about heat: one temperature, which follows the power of the busy CPUs with a lag. */
final class Chip implements SimulationListener {
    private final HeatTerms terms;
    private final List<FrequencyPolicy> policies;
    private final Runnable courseChanged;
    private final LongConsumer figuresRestart;

    private final int[] policyOfCpu;

    // By policy.
    private final int[] busyCpus;
    private final int[] setKhz;
    private final int[] realKhz;

    // The present course: from a temperature at a time towards another.
    private long since;
    private double from;
    private double towards;
    private double peak;

    Chip(HeatTerms terms, Topology topology, Runnable courseChanged, LongConsumer figuresRestart) {
        this.figuresRestart = figuresRestart;
        this.terms = terms;
        this.courseChanged = courseChanged;
        policies = topology.policies();
        policyOfCpu = new int[topology.cpus().size()];
        for (int policy = 0; policy < policies.size(); policy++) {
            for (int cpu : policies.get(policy).cpus().stream().toArray()) {
                policyOfCpu[cpu] = policy;
            }
        }
        busyCpus = new int[policies.size()];
        setKhz = new int[policies.size()];
        realKhz = new int[policies.size()];
        from = terms.startC();
        peak = from;
        towards = terms.ambientC();
    }

    /** A clock below an operating point keeps that point's voltage, so its power falls only with the frequency. */
    static double microwattsAt(FrequencyPolicy policy, int khz) {
        int above = 0;
        while (above < policy.states().size() - 1 && policy.states().get(above).khz() < khz) {
            above++;
        }
        return (double) policy.states().get(above).microwatts()
                * khz
                / policy.states().get(above).khz();
    }

    double celsius(long time) {
        return towards + (from - towards) * StrictMath.exp((double) (since - time) / terms.timeConstantNs());
    }

    int millidegrees(long time) {
        return (int) Math.round(1000 * Math.min(celsius(time), Integer.MAX_VALUE / 2000.0));
    }

    /** On each course the temperature only rises or only falls, so its peak is where two meet. */
    double peakUntil(long time) {
        return Math.max(peak, celsius(time));
    }

    /** Returns when the present course leaves a range of millidegrees, or {@link SimTime#NEVER}. */
    long leaves(int low, int high) {
        double bound = (towards > from ? high : low) / 1000.0;
        double remaining = (bound - towards) / (from - towards);
        return remaining > 0 && towards != from
                ? since + (long) Math.ceil(-StrictMath.log(remaining) * terms.timeConstantNs())
                : SimTime.NEVER;
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        if ((previous == null) != (next == null)) {
            busyCpus[policyOfCpu[cpu]] += next == null ? -1 : 1;
            changeCourse(time);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        setKhz[policy] = khz;
        changeCourse(time);
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        realKhz[policy] = khz;
        changeCourse(time);
    }

    @Override
    public void warmedUp(long time) {
        changeCourse(time);
        peak = from;
        figuresRestart.accept(time);
    }

    private void changeCourse(long time) {
        double microwatts = 0;
        for (int policy = 0; policy < busyCpus.length; policy++) {
            microwatts += busyCpus[policy]
                    * microwattsAt(policies.get(policy), realKhz[policy] > 0 ? realKhz[policy] : setKhz[policy]);
        }
        from = celsius(time);
        since = time;
        peak = Math.max(peak, from);
        towards = terms.ambientC() + terms.degreesPerWatt() * microwatts / 1e6;
        courseChanged.run();
    }
}
