package org.capsim.analysis.internal.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.Experiment;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.Suggestions;
import org.capsim.api.plugin.Extension;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.CgroupFiles;
import org.capsim.formats.settings.SettingText;
import org.capsim.kernel.Plugins;

/** The changes of {@link Settings}. */
final class SettingChanges {
    private static final Pattern OF_POLICY =
            Pattern.compile("cpu([-,\\d]+)\\.(max-freq|min-freq|governor|[a-z]+(?:_[a-z]+)+)");
    private static final Pattern CGROUP = Pattern.compile("(?s)(/.*?)\\.((?:cpu|cpuset|schedtune)\\.[a-z_.]+)");
    private static final List<String> FIXED_KEYS =
            List.of("arch", "classes", "governor", "cpuset", "offline", "isolate", "platform", "settings", "plugin");

    private SettingChanges() {}

    /** Returns the change of a setting of some CPUs or of a cgroup, if that is what the key names. */
    static Optional<UnaryOperator<Experiment>> ofPart(String key, String value) {
        Matcher policy = OF_POLICY.matcher(key);
        // A task may be called cpu4 too.
        if (policy.matches() && !TaskChanges.ATTRIBUTES.contains(policy.group(2))) {
            return Optional.of(ofSettings(ofPolicies(CpuSet.parse(policy.group(1)), policy.group(2), value)));
        }
        Matcher cgroup = CGROUP.matcher(key);
        if (cgroup.matches()) {
            String path = cgroup.group(1);
            String file = cgroup.group(2);
            return Optional.of(ofSettings(
                    settings -> settings.withTaskGroup(CgroupFiles.write(settings.taskGroup(path), file, value))));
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
            case "isolate" -> ofSettings(settings -> settings.withOption("isolcpus", value));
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
        attributes.addAll(List.of("max-freq", "min-freq", "governor"));
        attributes.addAll(BoardChanges.keys());
        attributes.forEach(attribute -> known.add(subject + attribute));
        known.remove(key);
        return new InputException("there is nothing called " + Printable.quoted(key) + " to change; "
                + Suggestions.nearest(key, known)
                        .map(meant -> "did you mean " + Printable.quoted(meant) + "?")
                        .orElse("name a setting, an option of 'capsim plugins', or something like TASK.util_min, "
                                + "cpu4.max-freq or cpu4-5.capacity-dmips-mhz"));
    }

    private static UnaryOperator<Settings> ofPolicies(CpuSet cpus, String name, String value) {
        int khz = name.endsWith("freq") ? SettingText.kilohertz(value) : 0;
        return settings -> {
            Settings changed = settings;
            for (int cpu : cpus.stream().toArray()) {
                changed = switch (name) {
                    case "max-freq", "scaling_max_freq" -> changed.withCap(FrequencyCap.of(cpu, khz));
                    case "min-freq", "scaling_min_freq" -> changed.withFloor(FrequencyFloor.of(cpu, khz));
                    default -> changed.withPolicyOption(cpu, name, value);
                };
            }
            return changed;
        };
    }

    private static UnaryOperator<Experiment> ofSettings(UnaryOperator<Settings> change) {
        return experiment -> experiment.withSettings(change.apply(experiment.settings()));
    }

    private static List<String> split(String text, String separator) {
        return Arrays.stream(text.split(separator, -1)).map(String::strip).toList();
    }
}
