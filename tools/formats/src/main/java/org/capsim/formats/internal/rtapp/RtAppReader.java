package org.capsim.formats.internal.rtapp;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.CpuSet;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.Workload.Logging;
import org.capsim.formats.internal.json.Json;
import org.capsim.formats.internal.json.JsonValue;

/** Reads an rt-app file as its author meant it, and resolves the format's defaults and quirks. */
public final class RtAppReader {
    /** Those after {@code cumulative_slack} concern rt-app's own process and files, not what the threads do. */
    private static final List<String> GLOBAL_KEYS = List.of(
            "duration",
            "calibration",
            "default_policy",
            "pi_enabled",
            "log_basename",
            SyncWakeUps.KEY,
            "io_device",
            "cumulative_slack",
            "lock_pages",
            "logdir",
            "log_size",
            "ftrace",
            "gnuplot",
            "mem_buffer_size",
            "frag");

    private static final int MAX_TASKS = 100_000;
    private static final Pattern CPU = Pattern.compile("\\s*CPU ?(\\d{1,4})\\s*", Pattern.CASE_INSENSITIVE);

    private RtAppReader() {}

    /** Reads the text of a file; {@code name} is what messages call it. */
    public static Workload read(String text, String name) {
        Warnings warnings = new Warnings();
        JsonValue root = Json.parse(BareKeys.fillIn(text), name, rest -> warnings.add(rest, () -> rest + "; ignored"));
        Dialects.checkHasTasks(root);
        warnings.checkKeys(root, List.of("tasks", "global", "resources"), "tasks"::equals);
        JsonValue global = root.find("global").orElseGet(() -> Json.parse("{}", name));
        warnings.checkKeys(global, GLOBAL_KEYS);
        global.find("io_device")
                .filter(device -> !device.asString().equals("/dev/null"))
                .ifPresent(device -> warnings.add(
                        device, "devices are not modelled, so 'iorun' never blocks; to wait for one, use 'sleep_io'"));
        TaskGroups groups = new TaskGroups(warnings);
        List<TaskSpec> tasks = tasks(root, global, groups, warnings);
        root.find("resources").ifPresent(Dialects::checkResources);
        Optional<JsonValue> calibration = global.find("calibration");
        return new Workload(
                name,
                tasks,
                global.find("duration").flatMap(Times::duration),
                calibration.map(RtAppReader::calibrationCpu).orElse(OptionalInt.empty()),
                flag(global, "pi_enabled"),
                new Logging(
                        global.find("log_basename").map(Names::in).orElse(Logging.DEFAULT.basename()),
                        flag(global, "cumulative_slack"),
                        calibration
                                .filter(JsonValue::isNumeric)
                                .map(RtAppReader::nanosPerIteration)
                                .filter(nanos -> nanos > 0)
                                .orElse(Logging.DEFAULT.nanosPerIteration())),
                warnings.toList(),
                groups.quotas());
    }

    private static List<TaskSpec> tasks(JsonValue root, JsonValue global, TaskGroups groups, Warnings warnings) {
        List<JsonValue> members = TaskReader.membersOfAll(root, "tasks");
        if (members.isEmpty()) {
            throw root.get("tasks").error("'tasks' is empty; add one such as \"busy\": {\"run\": 1000}");
        }
        if (members.size() > MAX_TASKS) {
            throw members.get(MAX_TASKS)
                    .error("more than the limit of " + MAX_TASKS + " tasks; use 'instance' for those that are alike");
        }
        Set<String> names = new LinkedHashSet<>();
        members.forEach(task -> names.add(Names.ofTask(task)));
        Policy defaultPolicy =
                global.find("default_policy").map(RequestReader::policy).orElse(Policy.OTHER);
        SyncWakeUps syncWakeUps = new SyncWakeUps(global);
        EventReader events = new EventReader(names, syncWakeUps, warnings);
        TaskReader reader = new TaskReader(
                events, groups, defaultPolicy, root.find("global").isPresent(), warnings);
        List<TaskSpec> tasks = new ArrayList<>();
        members.forEach(task -> tasks.add(reader.read(task)));
        syncWakeUps.warnOfUnused(warnings);
        return tasks;
    }

    private static OptionalInt calibrationCpu(JsonValue calibration) {
        if (calibration.isNumeric()) {
            return OptionalInt.empty();
        }
        Matcher cpu = CPU.matcher(calibration.asString());
        if (!cpu.matches() || Integer.parseInt(cpu.group(1)) >= CpuSet.MAX_CPUS) {
            throw calibration.expected("a CPU such as \"CPU0\", or the nanoseconds of one busy-loop iteration");
        }
        return OptionalInt.of(Integer.parseInt(cpu.group(1)));
    }

    /** A fork of rt-app takes fractions. The figure only scales a column of the logs, so a whole number will do. */
    private static int nanosPerIteration(JsonValue calibration) {
        double nanos = calibration.asDecimal().doubleValue();
        if (nanos < 0 || nanos > Integer.MAX_VALUE) {
            throw calibration.expected("a CPU such as \"CPU0\", or 0 to " + Integer.MAX_VALUE + " nanoseconds");
        }
        return nanos == 0 ? 0 : (int) Math.max(1, Math.round(nanos));
    }

    private static boolean flag(JsonValue global, String key) {
        return global.find(key).map(JsonValue::asBoolean).orElse(false);
    }
}
