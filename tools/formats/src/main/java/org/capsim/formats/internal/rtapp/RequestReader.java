package org.capsim.formats.internal.rtapp;

import static org.capsim.formats.internal.text.Messages.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.json.JsonValue.Kind;

/** Reads the scheduling settings of a task or a phase. */
final class RequestReader {
    static final List<String> KEYS = List.of(
            "policy",
            "priority",
            "dl-runtime",
            "dl-period",
            "dl-deadline",
            "util_min",
            "util_max",
            "cpus",
            "taskgroup",
            "nodes_membind",
            "dl-reclaim",
            "grub");

    private static final List<String> LINUX_POLICIES =
            List.of("SCHED_OTHER", "SCHED_BATCH", "SCHED_IDLE", "SCHED_FIFO", "SCHED_RR", "SCHED_DEADLINE");
    private static final Pattern POLICY = Pattern.compile("SCHED_[A-Z0-9_]+");

    private final TaskGroups groups;
    private final Warnings warnings;
    private final Map<CpuSet, CpuSet> sharedCpuSets = new HashMap<>();

    RequestReader(TaskGroups groups, Warnings warnings) {
        this.groups = groups;
        this.warnings = warnings;
    }

    /** Takes any well-formed name, since plugins add policies; the simulation refuses one that no class serves. */
    static Policy policy(JsonValue value) {
        String name = Names.in(value).strip().toUpperCase(Locale.ROOT);
        if (!POLICY.matcher(name).matches()) {
            String cure = Suggestions.cure(name.startsWith("SCHED") ? name : "SCHED_" + name, LINUX_POLICIES);
            throw value.error(quote(value.asString()) + " is not a scheduling policy; " + cure);
        }
        return name.equals("SCHED_NORMAL") ? Policy.OTHER : new Policy(name);
    }

    SchedRequest ofTask(JsonValue task, Policy defaultPolicy) {
        Policy policy = task.find("policy").map(RequestReader::policy).orElse(defaultPolicy);
        Reservation reservation = reservation(
                        newOrOld(task, "runtime"), newOrOld(task, "deadline"), newOrOld(task, "period"))
                .withReclaiming(reclaims(task, policy.equals(Policy.DEADLINE)));
        checkReservation(task, policy, reservation);
        if (!policy.equals(Policy.DEADLINE) && LINUX_POLICIES.contains(policy.name())) {
            task.find("period")
                    .ifPresent(period -> warnings.add(
                            period, "'period' counts only under SCHED_DEADLINE; to wake periodically, use a 'timer'"));
        }
        return request(task, policy, reservation).withPolicy(policy);
    }

    /** Reads a phase's settings; {@code current} is the policy that the phases before it leave in force. */
    SchedRequest ofPhase(JsonValue phase, Policy current) {
        Optional<Policy> policy = phase.find("policy").map(RequestReader::policy);
        Reservation reservation = reservation(
                        Times.nanos(phase, "dl-runtime"),
                        Times.nanos(phase, "dl-deadline"),
                        Times.nanos(phase, "dl-period"))
                .withReclaiming(reclaims(phase, policy.equals(Optional.of(Policy.DEADLINE))));
        if (policy.isPresent()) {
            checkReservation(phase, policy.get(), reservation);
        } else if (reservation.runtimeNs() > 0 && phase.find("priority").isEmpty()) {
            warnings.add(phase.get("dl-runtime"), "a phase's 'dl-runtime' is ignored; give its 'policy' as well");
        }
        SchedRequest request = request(phase, policy.orElse(current), reservation);
        return policy.map(request::withPolicy).orElse(request);
    }

    private SchedRequest request(JsonValue object, Policy policy, Reservation reservation) {
        warnOfUnmodelled(object);
        OptionalInt min = clamp(object, "util_min");
        OptionalInt max = clamp(object, "util_max");
        if (min.orElse(0) > max.orElse(Capacity.SCALE)) {
            throw object.get("util_min").error("'util_min' is above 'util_max', which Linux refuses; lower it");
        }
        return new SchedRequest(
                Optional.empty(),
                priority(object, policy),
                reservation,
                min,
                max,
                object.find("cpus").map(this::cpus),
                object.find("taskgroup").flatMap(group -> groups.read(group, policy)));
    }

    private void warnOfUnmodelled(JsonValue object) {
        object.find("nodes_membind")
                .ifPresent(nodes -> warnings.add(nodes, "NUMA memory is not modelled, so 'nodes_membind' is ignored"));
    }

    /** Only a task or phase that itself asks for SCHED_DEADLINE passes its flags to the kernel. */
    private boolean reclaims(JsonValue object, boolean asksForDeadline) {
        Optional<JsonValue> flag =
                object.find("dl-reclaim").or(() -> object.find("grub")).filter(JsonValue::asBoolean);
        if (flag.isPresent() && !asksForDeadline) {
            warnings.add(
                    flag.get(),
                    quote(flag.get().key()) + " is ignored; it counts only beside the 'policy' SCHED_DEADLINE");
        }
        return flag.isPresent() && asksForDeadline;
    }

    /** At task level, the keys without {@code dl-} stand in for values that are zero. */
    private static long newOrOld(JsonValue task, String oldKey) {
        long nanos = Times.nanos(task, "dl-" + oldKey);
        if (nanos != 0) {
            return nanos;
        }
        // Of several runtime events, workgen leaves only the first with the plain key.
        for (JsonValue member : task.members()) {
            if (member.key().equals(oldKey) && !member.is(Kind.NULL)) {
                return Times.nanos(member);
            }
        }
        return 0;
    }

    private static Reservation reservation(long runtime, long deadline, long period) {
        long actualPeriod = period == 0 ? runtime : period;
        return new Reservation(runtime, deadline == 0 ? actualPeriod : deadline, actualPeriod);
    }

    private static void checkReservation(JsonValue object, Policy policy, Reservation times) {
        boolean ordered = times.runtimeNs() <= times.deadlineNs() && times.deadlineNs() <= times.periodNs();
        if (policy.equals(Policy.DEADLINE) && (times.runtimeNs() == 0 || !ordered)) {
            throw object.error(quote(object.key()) + " asks for SCHED_DEADLINE with a runtime of "
                    + Times.asMicros(times.runtimeNs()) + ", a deadline of " + Times.asMicros(times.deadlineNs())
                    + " and a period of " + Times.asMicros(times.periodNs())
                    + " us; Linux needs 0 < dl-runtime <= dl-deadline <= dl-period");
        }
    }

    private static OptionalInt priority(JsonValue object, Policy policy) {
        Optional<JsonValue> given = object.find("priority");
        if (given.isEmpty()) {
            return OptionalInt.empty();
        }
        int priority = given.get().asInt(Integer.MIN_VALUE, Integer.MAX_VALUE);
        if (policy.isRealTime() && (priority < 1 || priority > 99)) {
            throw given.get().expected("1 to 99 under " + policy);
        }
        if ((policy.equals(Policy.OTHER) || policy.equals(Policy.BATCH)) && (priority < -20 || priority > 19)) {
            throw given.get().expected("a nice value from -20 to 19 under " + policy);
        }
        return OptionalInt.of(priority);
    }

    private static OptionalInt clamp(JsonValue object, String key) {
        int clamp =
                object.find(key).map(value -> value.asInt(-1, Capacity.SCALE)).orElse(-1);
        return clamp < 0 ? OptionalInt.empty() : OptionalInt.of(clamp);
    }

    private CpuSet cpus(JsonValue value) {
        List<JsonValue> numbers = value.isNumeric() ? List.of(value) : value.elements();
        if (numbers.isEmpty()) {
            throw value.error("'cpus' is empty, so the thread could run nowhere; list a CPU, or remove the key");
        }
        CpuSet cpus = CpuSet.of(numbers.stream()
                .mapToInt(cpu -> cpu.asInt(0, CpuSet.MAX_CPUS - 1))
                .toArray());
        return sharedCpuSets.computeIfAbsent(cpus, first -> first);
    }
}
