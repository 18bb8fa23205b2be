package org.capsim.api.plugin;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.arch.Architecture;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.cpuidle.IdleGovernor;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.fair.Balancer;
import org.capsim.api.fair.CapacityFit;
import org.capsim.api.fair.NextTaskChoice;
import org.capsim.api.fair.WakePlacement;
import org.capsim.api.kernel.KernelVariant;
import org.capsim.api.rule.RuleChange;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.thermal.ThermalGovernor;

/**
 * A place in the model for which plugins offer implementations and the settings pick by name.
 *
 * <p>Every point but the first three below is a replaceable decision, picked through {@link
 * org.capsim.api.Settings#withDecision}. A plugin makes one of its own decisions replaceable by creating a point and
 * offering a {@linkplain Extension#asDefault default} for it.
 *
 * @param <T> the interface that implementations have
 * @param name what settings and listings call the point
 * @param type the interface that implementations have
 */
public record ExtensionPoint<T>(String name, Class<T> type) {
    /** The kernel's belief about the speed of the CPUs. The board implies one, and the settings can override it. */
    public static final ExtensionPoint<Architecture> ARCHITECTURE =
            new ExtensionPoint<>("architecture", Architecture.class);

    /** The scheduling classes, of which the settings pick several and give their order. */
    public static final ExtensionPoint<SchedClass> SCHED_CLASS = new ExtensionPoint<>("class", SchedClass.class);

    /** The cpufreq governor. */
    public static final ExtensionPoint<Governor> GOVERNOR = new ExtensionPoint<>("governor", Governor.class);

    /** The fair class's choice of a CPU for a task that wakes or is new. */
    public static final ExtensionPoint<WakePlacement> WAKE_PLACEMENT =
            new ExtensionPoint<>("wake-placement", WakePlacement.class);

    /** The fair class's choice among the runnable tasks of a CPU. */
    public static final ExtensionPoint<NextTaskChoice> NEXT_TASK =
            new ExtensionPoint<>("next-task", NextTaskChoice.class);

    /** The fair class's load balancing. */
    public static final ExtensionPoint<Balancer> BALANCER = new ExtensionPoint<>("balancer", Balancer.class);

    /** The fair class's judgement of whether a task has outgrown its CPU, and of whether a CPU is over-utilized. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final ExtensionPoint<CapacityFit> CAPACITY_FIT =
            new ExtensionPoint<>("capacity-fit", CapacityFit.class);

    /** The measure of how big tasks are and how busy CPUs are. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final ExtensionPoint<LoadSignal> LOAD_SIGNAL = new ExtensionPoint<>("load-signal", LoadSignal.class);

    /** The choice of idle states. */
    public static final ExtensionPoint<IdleGovernor> CPUIDLE = new ExtensionPoint<>("cpuidle", IdleGovernor.class);

    /** The governor of the thermal zones. It is built only for a run that has heat. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final ExtensionPoint<ThermalGovernor> THERMAL_GOVERNOR =
            new ExtensionPoint<>("thermal-governor", ThermalGovernor.class);

    /** The kernel, whose choices hold for all that the settings leave open. */
    public static final ExtensionPoint<KernelVariant> KERNEL = new ExtensionPoint<>("kernel", KernelVariant.class);

    /**
     * Changes to rule lists. Unlike most decisions it takes several names, with commas between them, and {@code
     * -LIST/RULE} among them drops a rule.
     */
    public static final ExtensionPoint<RuleChange> RULES = new ExtensionPoint<>("rules", RuleChange.class);

    /** Listeners that are part of a run. Like {@link #RULES} it takes several names, with commas between them. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final ExtensionPoint<SimulationListener> LISTENERS =
            new ExtensionPoint<>("listeners", SimulationListener.class);

    /** Offers an implementation of this point under a name, with one line that says what it does. */
    public Extension<T> offer(String extensionName, Class<? extends T> implementation, String description) {
        return new Extension<>(this, extensionName, implementation, description, false);
    }

    /** Whether this is a replaceable decision, and not the architecture, the classes or the governor. */
    public boolean isDecision() {
        return type != Architecture.class && type != SchedClass.class && type != Governor.class;
    }

    /** Whether the settings pick any number of this decision's implementations, and add them to those of the kernel. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public boolean takesSeveral() {
        return equals(RULES) || equals(LISTENERS);
    }

    /** Written out, like {@link #hashCode}, as Java takes a twentieth of a short run to link a record's own. */
    @Override
    public boolean equals(Object other) {
        return other instanceof ExtensionPoint<?> that && name.equals(that.name) && type.equals(that.type);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
