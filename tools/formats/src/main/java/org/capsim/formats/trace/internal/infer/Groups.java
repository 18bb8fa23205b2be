package org.capsim.formats.trace.internal.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.capsim.api.TaskGroup;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Slice;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The cgroups into which the trace shows threads to be moved. Where a thread was before its first move is unknown. */
public final class Groups {
    /** Android's groups lie just under the root. Deeper ones are mostly for accounts of memory, one for each app. */
    private static final Pattern TOP_LEVEL = Pattern.compile("/\\w[\\w.-]{0,63}");

    /** The cpusets with which Android keeps work off the bigger CPUs. */
    private static final Pattern LESSER = Pattern.compile("/(system-)?background|/restricted|/foreground");

    /** The names that tell Android's hierarchy of cpusets from the others, in which a move says less. */
    private static final Pattern CPUSET =
            Pattern.compile("/(top-app|foreground|(system-)?background|restricted|camera-daemon)");

    static final int FEWEST_SLICES = 10;

    private record Stay(String group, long fromNs, long toNs) {}

    private final Evidence evidence;
    private final Map<Integer, List<Stay>> staysOfPid = new HashMap<>();
    private final Set<TracedThread> members = new HashSet<>();

    private Groups(Evidence evidence) {
        this.evidence = evidence;
    }

    public static Groups none(Evidence evidence) {
        return new Groups(evidence);
    }

    public static Groups of(Evidence evidence, Assumptions assumptions) {
        Groups groups = new Groups(evidence);
        groups.findStays();
        evidence.threads().forEach(groups::assign);
        String paths = groups.members.stream()
                .flatMap(thread -> groups.stays(thread).stream())
                .map(Stay::group)
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        if (!paths.isEmpty()) {
            assumptions.add("threads that the trace moves to " + paths
                    + " are in that cgroup from then on, and all others in none");
        }
        return groups;
    }

    /** Returns a thread's group at some time; nothing if the thread is never moved. */
    public Optional<String> of(TracedThread thread, long timeNs) {
        return members.contains(thread)
                ? cgroupOf(thread, timeNs).or(() -> Optional.of(TaskGroup.ROOT))
                : Optional.empty();
    }

    boolean isMoved(TracedThread thread) {
        return !stays(thread).isEmpty();
    }

    /** Returns the group that a thread was moved to, also if the workload cannot have it there. */
    Optional<String> cgroupOf(TracedThread thread, long timeNs) {
        return stays(thread).stream()
                .filter(stay -> timeNs >= stay.fromNs && timeNs < stay.toNs)
                .map(Stay::group)
                .findFirst();
    }

    /** Returns the groups' settings. A lesser group gets the CPUs up to the biggest on which it is ever seen. */
    List<TaskGroup> settings(Assumptions assumptions) {
        Map<String, IntSummaryStatistics> capacities = new TreeMap<>();
        members.forEach(thread -> thread.slices().forEach(slice -> note(thread, slice, capacities)));
        capacities.remove(TaskGroup.ROOT);

        List<TaskGroup> groups = new ArrayList<>();
        capacities.forEach((path, seen) -> {
            TaskGroup group = TaskGroup.of(path);
            if (LESSER.matcher(path).matches()
                    && seen.getCount() >= FEWEST_SLICES
                    && evidence.hasRoomAbove(seen.getMax())) {
                group = group.withCpus(evidence.cpusUpTo(seen.getMax()));
                assumptions.add("the cpuset of " + path + " is " + group.cpus().inWords()
                        + ", as it never ran on a bigger one");
            }
            groups.add(group);
        });
        return groups;
    }

    private void note(TracedThread thread, Slice slice, Map<String, IntSummaryStatistics> capacities) {
        capacities
                .computeIfAbsent(of(thread, slice.startNs()).orElseThrow(), unused -> new IntSummaryStatistics())
                .accept(evidence.speeds().capacity(slice.cpu()));
    }

    /** Each hierarchy has a move of its own, and most of those go to its root. The cpusets come first, and then the latest stays. */
    private void findStays() {
        List<Recording.Move> moves = evidence.recording().groupMoves();
        Map<List<Integer>, Long> nextMoveNs = new HashMap<>();
        for (int i = moves.size() - 1; i >= 0; i--) {
            Recording.Move move = moves.get(i);
            Long until = nextMoveNs.put(List.of(move.pid(), move.hierarchy()), move.timeNs());
            if (TOP_LEVEL.matcher(move.path()).matches()) {
                staysOfPid
                        .computeIfAbsent(move.pid(), unused -> new ArrayList<>())
                        .add(new Stay(move.path(), move.timeNs(), until == null ? Long.MAX_VALUE : until));
            }
        }
        staysOfPid
                .values()
                .forEach(stays -> stays.sort(
                        Comparator.comparing(stay -> !CPUSET.matcher(stay.group).matches())));
    }

    /** A process's threads go with its first. */
    private List<Stay> stays(TracedThread thread) {
        return staysOfPid.getOrDefault(thread.pid(), staysOfPid.getOrDefault(thread.process(), List.of()));
    }

    /** rt-app lets only fair threads into a group. */
    private void assign(TracedThread thread) {
        if (!stays(thread).isEmpty() && thread.jobs().stream().noneMatch(job -> job.isRealTime() || job.isDeadline())) {
            members.add(thread);
        }
    }
}
