package org.capsim.analysis.internal.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.Experiment;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.Suggestions;
import org.capsim.api.TaskGroup;
import org.capsim.api.plugin.Extension;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.SettingText;
import org.capsim.kernel.Plugins;

/** The changes of {@link Settings}. */
final class SettingChanges {
    private static final Pattern MAX_FREQ = Pattern.compile("cpu([-,\\d]+)\\.max-freq");
    private static final Pattern CGROUP = Pattern.compile("(?s)(/.*)\\.cpu\\.uclamp\\.(min|max)");
    private static final List<String> FIXED_KEYS =
            List.of("arch", "classes", "governor", "cpuset", "offline", "platform", "settings", "plugin");

    private SettingChanges() {}

    /** Returns the change of a setting of some CPUs or of a cgroup, if that is what the key names. */
    static Optional<UnaryOperator<Experiment>> ofPart(String key, String value) {
        Matcher cap = MAX_FREQ.matcher(key);
        if (cap.matches()) {
            return Optional.of(ofSettings(maxFrequency(CpuSet.parse(cap.group(1)), SettingText.kilohertz(value))));
        }
        Matcher cgroup = CGROUP.matcher(key);
        if (cgroup.matches()) {
            boolean min = cgroup.group(2).equals("min");
            return Optional.of(ofSettings(clamp(cgroup.group(1), min, SettingText.cgroupClamp(value))));
        }
        return Optional.empty();
    }

    /** Returns the change of a setting, a replaceable decision or an option. */
    static UnaryOperator<Experiment> ofName(String key, String value) {
        return switch (key) {
            case "arch" -> ofSettings(settings -> settings.withArchitecture(value));
            case "governor" -> ofSettings(settings -> settings.withGovernor(value));
            case "classes" -> ofSettings(settings -> settings.withClasses(split(value, ",")));
            case "offline" -> {
                CpuSet cpus = value.equals("none") ? CpuSet.EMPTY : CpuSet.parse(value);
                yield ofSettings(settings -> settings.withOffline(cpus));
            }
            case "cpuset" -> {
                List<CpuSet> partitions = value.equals("none")
                        ? List.of()
                        : split(value, "\\+").stream().map(CpuSet::parse).toList();
                yield ofSettings(settings -> settings.withCpusets(partitions));
            }
            default -> experiment -> decisionOrOption(experiment, SettingText.optionName(key), value);
        };
    }

    private static Experiment decisionOrOption(Experiment experiment, String key, String value) {
        List<String> known = new ArrayList<>(FIXED_KEYS);
        for (Plugins.Description plugin : experiment.plugins().list()) {
            for (Extension<?> extension : plugin.extensions()) {
                if (extension.point().isDecision()) {
                    if (extension.point().name().equals(key)) {
                        return experiment.withSettings(experiment.settings().withDecision(key, value));
                    }
                    known.add(extension.point().name());
                }
            }
            for (Option<?> option : plugin.options()) {
                if (option.name().equals(key)) {
                    return experiment.withSettings(experiment.settings().withOption(key, value));
                }
                known.add(option.name());
            }
        }
        throw unknownKey(key, known);
    }

    private static InputException unknownKey(String key, List<String> names) {
        List<String> known = new ArrayList<>(names);
        String subject = key.substring(0, key.lastIndexOf('.') + 1);
        List<String> attributes = new ArrayList<>(TaskChanges.ATTRIBUTES);
        attributes.add("max-freq");
        attributes.addAll(BoardChanges.keys());
        attributes.forEach(attribute -> known.add(subject + attribute));
        known.remove(key);
        return new InputException("there is nothing called " + Printable.quoted(key) + " to change; "
                + Suggestions.nearest(key, known)
                        .map(meant -> "did you mean " + Printable.quoted(meant) + "?")
                        .orElse("name a setting, an option of 'capsim plugins', or something like TASK.util_min, "
                                + "cpu4.max-freq or cpu4-5.capacity-dmips-mhz"));
    }

    private static UnaryOperator<Settings> maxFrequency(CpuSet cpus, int khz) {
        return settings -> {
            Settings capped = settings;
            for (int i = 0; i < cpus.size(); i++) {
                capped = capped.withCap(FrequencyCap.of(cpus.get(i), khz));
            }
            return capped;
        };
    }

    private static UnaryOperator<Settings> clamp(String path, boolean min, int value) {
        return settings -> {
            TaskGroup old = settings.taskGroups().stream()
                    .filter(group -> group.path().equals(path))
                    .reduce(new TaskGroup(path, 0, Capacity.SCALE), (earlier, later) -> later);
            return settings.withTaskGroup(
                    min ? new TaskGroup(path, value, old.utilMax()) : new TaskGroup(path, old.utilMin(), value));
        };
    }

    private static UnaryOperator<Experiment> ofSettings(UnaryOperator<Settings> change) {
        return experiment -> experiment.withSettings(change.apply(experiment.settings()));
    }

    private static List<String> split(String text, String separator) {
        return Arrays.stream(text.split(separator, -1)).map(String::strip).toList();
    }
}
