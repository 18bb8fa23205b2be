package org.capsim.kernel.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.kernel.internal.plugin.Catalog;
import org.capsim.kernel.internal.plugin.PolicyOption;

/** Works out the settings that hold for each cpufreq policy. */
final class PolicySettings {
    private final Settings settings;
    private final Consumer<String> watcher;
    private final Map<String, PolicyOption> options = new TreeMap<>();

    /** The watcher hears the key of each option that is read. */
    PolicySettings(Catalog catalog, Platform board, Settings settings, Consumer<String> watcher) {
        this.settings = settings;
        this.watcher = watcher;
        for (String key : settings.options().keySet()) {
            // A task may be called cpu4 too.
            PolicyOption.of(key)
                    .filter(option -> catalog.taskOrCgroupOption(key).isEmpty())
                    .ifPresent(option -> {
                        if (board.frequencyDomain(option.cpu()).isEmpty()) {
                            throw new InputException("setting " + key + " cannot hold, since " + board.name()
                                    + " has no CPU " + option.cpu()
                                    + " with frequencies; name a CPU that 'capsim platform' lists in a policy");
                        }
                        options.put(key, option);
                    });
        }
    }

    Settings of(CpuSet cpus) {
        Map<String, List<String>> keysByName = new TreeMap<>();
        options.forEach((key, option) -> {
            if (cpus.contains(option.cpu())) {
                keysByName
                        .computeIfAbsent(option.name(), unused -> new ArrayList<>())
                        .add(key);
            }
        });
        Settings own = settings;
        for (Map.Entry<String, List<String>> entry : keysByName.entrySet()) {
            String value = agreedValue(entry.getValue(), cpus);
            own = entry.getKey().equals(PolicyOption.GOVERNOR)
                    ? own.withGovernor(value)
                    : own.withOption(entry.getKey(), value);
        }
        keysByName.getOrDefault(PolicyOption.GOVERNOR, List.of()).forEach(watcher);
        return own.watchedBy(
                name -> keysByName.getOrDefault(name, List.of(name)).forEach(watcher));
    }

    private String agreedValue(List<String> keys, CpuSet cpus) {
        List<String> values =
                keys.stream().map(settings.options()::get).distinct().toList();
        if (values.size() > 1) {
            throw new InputException("the settings " + String.join(" and ", keys) + " differ, but CPUs " + cpus
                    + " are one cpufreq policy; keep one of them");
        }
        return values.get(0);
    }
}
