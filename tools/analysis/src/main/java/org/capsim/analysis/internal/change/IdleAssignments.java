package org.capsim.analysis.internal.change;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.internal.workload.Tasks;
import org.capsim.api.Suggestions;
import org.capsim.api.TaskGroup;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.KeyTable;

/** Says why assignments can have no effect on a workload. */
public final class IdleAssignments {
    private static final int MOST_NAMED = 3;
    private static final String SYSTEM_MIN = "sched_util_clamp_min";

    private final Scenario scenario;
    private final Set<String> occupied;

    private IdleAssignments(Scenario scenario) {
        this.scenario = scenario;
        occupied = scenario.workload().tasks().stream()
                .flatMap(IdleAssignments::groupsOf)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns a warning for each reason, given the scenario that the assignments have made. */
    public static List<String> warnings(Scenario scenario, List<Assignment> assignments) {
        if (assignments.isEmpty() || scenario.workload().tasks().isEmpty()) {
            return List.of();
        }
        KeyTable<Scenario> keys = Registry.of(scenario.plugins());
        IdleAssignments idle = new IdleAssignments(scenario);
        Set<String> typed = new LinkedHashSet<>();
        Set<String> filed = new LinkedHashSet<>();
        Set<String> warnings = new LinkedHashSet<>();
        for (Assignment assignment : assignments) {
            keys.find(assignment.key()).ifPresent(match -> {
                if (match.scope() == Key.Scope.CGROUP) {
                    (assignment.entry().isPresent() ? filed : typed).add(TaskGroup.normalize(match.part()));
                }
                idle.overruled(match)
                        .ifPresent(
                                reason -> warnings.add(assignment.key() + " does not take full effect, as " + reason));
            });
        }
        // A file often describes a whole system, of which the workload is only a part.
        if (idle.occupied.stream()
                .anyMatch(group ->
                        !group.equals(TaskGroup.ROOT) && filed.stream().noneMatch(named -> holds(named, group)))) {
            typed.addAll(filed);
        }
        typed.removeIf(idle::hasTask);
        if (!typed.isEmpty()) {
            warnings.add(idle.ofEmpty(List.copyOf(typed)));
        }
        return warnings.stream().map(Printable::line).toList();
    }

    /** Returns the warning for a cgroup, if no task is in it. */
    public static Optional<String> ofEmptyGroup(Scenario scenario, String path) {
        IdleAssignments idle = new IdleAssignments(scenario);
        return Optional.of(TaskGroup.normalize(path))
                .filter(group -> !idle.hasTask(group))
                .map(group -> idle.ofEmpty(List.of(group)));
    }

    private String ofEmpty(List<String> groups) {
        List<String> used =
                occupied.stream().filter(group -> !group.equals(TaskGroup.ROOT)).toList();
        String cure = groups.stream()
                .flatMap(group ->
                        Suggestions.nearest(group, used)
                                .or(() -> used.stream().filter(group::endsWith).findFirst())
                                .stream())
                .findFirst()
                .map(meant -> "did you mean '" + meant + "'?")
                .orElse(
                        used.isEmpty()
                                ? "put one there with TASK.taskgroup=" + groups.get(0)
                                : "the tasks are in " + some(used));
        return "the settings of " + (groups.size() == 1 ? "cgroup " : "cgroups ") + some(groups)
                + " have no effect, as no task is there; " + cure;
    }

    private boolean hasTask(String group) {
        return occupied.stream().anyMatch(used -> holds(group, used));
    }

    /** Says what holds a minimum down, for a group that has tasks or for all the tasks that a key names. */
    private Optional<String> overruled(KeyTable.Match<Scenario> match) {
        if (match.key().name().equals("cpu.uclamp.min") && hasTask(TaskGroup.normalize(match.part()))) {
            TaskGroup group = scenario.settings().taskGroup(TaskGroup.normalize(match.part()));
            return upFrom(group.parent())
                    .filter(parent -> parent.utilMin() < group.utilMin())
                    .findFirst()
                    .map(parent ->
                            "a group gets no more than its parent has; raise " + parent.path() + ".cpu.uclamp.min too")
                    .or(() -> ceiling(group.utilMin(), group.path()));
        }
        if (!match.key().name().equals("util_min")) {
            return Optional.empty();
        }
        Predicate<TaskSpec> named = Tasks.matching(scenario.workload(), match.part());
        List<Optional<String>> reasons = scenario.workload().tasks().stream()
                .filter(named)
                .flatMap(task -> groupsOf(task)
                        .map(group -> ceiling(task.request().utilMin().orElse(0), group)))
                .toList();
        return reasons.stream().allMatch(Optional::isPresent) ? reasons.get(0) : Optional.empty();
    }

    private Optional<String> ceiling(int minimum, String path) {
        String system =
                scenario.settings().options().getOrDefault(SYSTEM_MIN, "").strip();
        return upFrom(path)
                .filter(group -> group.utilMax() < minimum)
                .findFirst()
                .map(group -> group.path() + ".cpu.uclamp.max")
                .or(() -> Optional.of(SYSTEM_MIN)
                        .filter(name -> system.matches("\\d{1,4}") && Integer.parseInt(system) < minimum))
                .map(limit -> limit + " is lower; raise that too");
    }

    private Stream<TaskGroup> upFrom(String path) {
        return Stream.iterate(
                        path,
                        group -> !group.equals(TaskGroup.ROOT),
                        group -> TaskGroup.of(group).parent())
                .map(scenario.settings()::taskGroup);
    }

    private static Stream<String> groupsOf(TaskSpec task) {
        List<String> named = Stream.concat(
                        Stream.of(task.request()), task.phases().stream().map(Phase::request))
                .flatMap(request -> request.taskGroup().stream())
                .distinct()
                .toList();
        return named.isEmpty() ? Stream.of(TaskGroup.ROOT) : named.stream().map(TaskGroup::normalize);
    }

    private static boolean holds(String group, String other) {
        return group.equals(TaskGroup.ROOT)
                || other.equals(group)
                || (other.startsWith(group) && other.charAt(group.length()) == '/');
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
