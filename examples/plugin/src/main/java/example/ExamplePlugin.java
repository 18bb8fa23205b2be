package example;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.plugin.CapsimPlugin;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginMetric;

public final class ExamplePlugin implements CapsimPlugin {
    @Override
    public String name() {
        return "example";
    }

    @Override
    public int apiLevel() {
        return API_LEVEL;
    }

    @Override
    public List<Extension<?>> extensions() {
        return List.of(
                ExtensionPoint.WAKE_PLACEMENT.offer("big-first", BigFirst.class, "Busy tasks wake on a big CPU"),
                ExtensionPoint.SCHED_CLASS.offer("lottery", Lottery.class, "CPU time in proportion to tickets"),
                ExtensionPoint.ARCHITECTURE.offer("flat", Flat.class, "Takes all CPUs to be equal"),
                ExtensionPoint.LOAD_SIGNAL.offer("last-window", LastWindow.class, "The work of the last window"),
                ExtensionPoint.RULES.offer("boosted-go-big", BoostedGoBig.class, "Boosted tasks shun small CPUs"),
                ExtensionPoint.KERNEL.offer("acme", AcmeKernel.class, "A vendor's kernel, based on 6.1"));
    }

    @Override
    public List<Option<?>> options() {
        return List.of(BigFirst.THRESHOLD, LastWindow.LENGTH);
    }

    @Override
    public List<PluginMetric> metrics() {
        return List.of(LastWindow.PEAK);
    }
}
