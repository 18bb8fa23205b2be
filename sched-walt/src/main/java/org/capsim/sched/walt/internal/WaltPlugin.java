package org.capsim.sched.walt.internal;

import java.util.List;
import java.util.stream.Stream;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginMetric;

/** Offers Qualcomm's window-assisted load tracking, and the scheduler that is built on it. */
public final class WaltPlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "sched-walt";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.KERNEL.offer(
                        "walt", WaltKernel.class, "Qualcomm's kernel, with the settings of a Snapdragon 865 phone."),
                ExtensionPoint.KERNEL.offer(
                        "walt-4.14",
                        WaltKernel.Older.class,
                        "The same rules with the tick and the settings of a Snapdragon 855 phone."),
                ExtensionPoint.LOAD_SIGNAL.offer(
                        "walt",
                        WindowLoad.class,
                        "A task's last window, or the mean of its last five if that is more."),
                ExtensionPoint.CAPACITY_FIT.offer(
                        "walt", WaltFit.class, "sched_upmigrate and sched_downmigrate, boosts and colocation."),
                ExtensionPoint.WAKE_PLACEMENT.offer(
                        "walt",
                        WaltPlacement.class,
                        "Searches from the first cluster that fits, and moves a misfit up at the tick."),
                ExtensionPoint.RULES.offer(
                        "walt",
                        WaltRules.class,
                        "Real-time tasks take the smallest cluster with room, and a CPU that runs out of work pulls."),
                ExtensionPoint.GOVERNOR.offer(
                        "walt",
                        WaltGovernor.class,
                        "Follows the last window and the predicted load, with a jump to hispeed_freq."),
                ExtensionPoint.LISTENERS.offer(
                        "core_ctl", CoreControl.class, "Takes big CPUs out of use while they are not needed."));
    }

    @Override
    public List<Option<?>> options() {
        return Stream.of(
                        WindowLoad.OPTIONS,
                        Boosts.OPTIONS,
                        Colocation.OPTIONS,
                        WaltFit.OPTIONS,
                        WaltClock.OPTIONS,
                        InputBoost.OPTIONS,
                        ClusterControl.OPTIONS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<PluginMetric> metrics() {
        return List.of(CoreControl.PAUSED);
    }
}
