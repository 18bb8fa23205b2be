package org.capsim.formats.internal.rtapp;

import static org.capsim.formats.internal.text.Messages.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.CpuQuota;
import org.capsim.api.Suggestions;
import org.capsim.api.TaskGroup;
import org.capsim.api.workload.Policy;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;

/** Reads {@code taskgroup}: rt-app's path, or the object in which the sched_ext simulator also gives the group a quota. */
final class TaskGroups {
    static final String PATH = "path";
    static final String QUOTA = "cpu.max";

    private static final Pattern CPU_MAX = Pattern.compile("\\s*(max|\\d{1,18})(?:\\s+(\\d{1,18}))?\\s*");

    private final Warnings warnings;
    private final Map<String, Optional<CpuQuota>> quotas = new HashMap<>();

    TaskGroups(Warnings warnings) {
        this.warnings = warnings;
    }

    /** Returns the group's path, unless that is empty, and notes its quota. */
    Optional<String> read(JsonValue group, Policy policy) {
        boolean isObject = group.is(Kind.OBJECT);
        JsonValue name = isObject ? group.get(PATH) : group;
        String path = Names.in(name);
        if (path.isEmpty() && !isObject) {
            return Optional.empty();
        }
        if (!path.startsWith("/")) {
            throw name.expected("a cgroup path that starts with /");
        }
        if (policy.isRealTime() || policy.equals(Policy.DEADLINE)) {
            throw group.error("rt-app allows no 'taskgroup' under " + policy + "; remove it, or use a fair policy");
        }
        if (isObject) {
            readFiles(group, TaskGroup.normalize(path));
        }
        return Optional.of(path);
    }

    Map<String, CpuQuota> quotas() {
        Map<String, CpuQuota> limited = new HashMap<>();
        quotas.forEach((path, quota) -> quota.ifPresent(limit -> limited.put(path, limit)));
        return limited;
    }

    private void readFiles(JsonValue group, String path) {
        for (JsonValue file : group.members()) {
            if (file.key().equals(QUOTA)) {
                noteQuota(file, path);
            } else if (!file.key().equals(PATH) && !file.key().startsWith("_")) {
                warnings.add(
                        file,
                        quote(file.key()) + " in a 'taskgroup' is not modelled; "
                                + Suggestions.nearest(file.key(), List.of(QUOTA))
                                        .map(meant -> "did you mean '" + meant + "'?")
                                        .orElse("give it under 'cgroups' in a settings file"));
            }
        }
    }

    private void noteQuota(JsonValue file, String path) {
        Optional<CpuQuota> quota = quota(file);
        if (quota.isPresent() && path.equals(TaskGroup.ROOT)) {
            throw file.error("the root cgroup has no 'cpu.max'; give the 'path' of a group below it");
        }
        if (!quotas.computeIfAbsent(path, first -> quota).equals(quota)) {
            throw file.error("cgroup " + quote(path) + " has been given another 'cpu.max' already; give it one");
        }
    }

    private static Optional<CpuQuota> quota(JsonValue file) {
        Matcher parts = CPU_MAX.matcher(file.asString());
        if (!parts.matches()) {
            throw file.expected("a quota and a period in microseconds, such as \"25000 100000\", or \"max\"");
        }
        if (parts.group(1).equals("max")) {
            return Optional.empty();
        }
        long period = parts.group(2) == null ? CpuQuota.DEFAULT_PERIOD_US : Long.parseLong(parts.group(2));
        return Optional.of(file.locating(() -> new CpuQuota(Long.parseLong(parts.group(1)), period, 0)));
    }
}
