package org.capsim.analysis.internal.workload;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.RecordedProcess;
import org.capsim.api.workload.RecordedThread;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.formats.io.Printable;

/** Finds tasks by the names that users give. */
public final class Tasks {
    private static final int MOST_LISTED = 12;

    private Tasks() {}

    private static InputException unknown(Workload workload, String name, Function<TaskSpec, Stream<String>> namesOf) {
        List<String> names =
                workload.tasks().stream().flatMap(namesOf).distinct().toList();
        boolean list =
                names.size() <= MOST_LISTED || Suggestions.nearest(name, names).isPresent();
        return new InputException(Format.name(workload) + " has no task " + Printable.quoted(name) + "; "
                + Printable.line(list ? Suggestions.cure(name, names) : "use a name from the summary of a run"));
    }

    /**
     * Returns the test for the tasks that a name stands for: the task and all threads of the processes that have it, or
     * else the thread or the process with that id, or else those that it fits with any text in place of each {@code *}.
     *
     * @throws InputException if no task passes it
     */
    public static Predicate<TaskSpec> matching(Workload workload, String name) {
        return find(workload, name)
                .orElseThrow(() -> name.contains("*")
                        ? new InputException(Format.name(workload) + " has no task that fits " + Printable.quoted(name)
                                + "; use a name from the summary of a run")
                        : unknown(workload, name, Tasks::namesOf));
    }

    /** Does as {@link #matching} for a name that is no task's own, and returns nothing where that finds none. */
    public static Optional<Predicate<TaskSpec>> group(Workload workload, String name) {
        return workload.tasks().stream().anyMatch(task -> task.name().equals(name))
                ? Optional.empty()
                : find(workload, name);
    }

    private static Optional<Predicate<TaskSpec>> find(Workload workload, String name) {
        return Stream.<Predicate<TaskSpec>>of(
                        task -> !name.equals("*") && namesOf(task).anyMatch(name::equals),
                        task -> task.recorded()
                                .filter(thread -> name.equals(Integer.toString(thread.tid())))
                                .isPresent(),
                        task -> task.recorded()
                                .filter(thread -> name.equals(
                                        Integer.toString(thread.process().pid())))
                                .isPresent(),
                        task -> name.contains("*") && fits(task, name))
                .filter(test -> workload.tasks().stream().anyMatch(test))
                .findFirst();
    }

    /** Whether the name of a task or of its process fits a pattern that has at least one {@code *}. */
    public static boolean fits(TaskSpec task, String pattern) {
        return namesOf(task).anyMatch(name -> fits(name, pattern));
    }

    private static Stream<String> namesOf(TaskSpec task) {
        return Stream.concat(
                Stream.of(task.name()),
                task.recorded().stream().map(thread -> thread.process().name()));
    }

    /**
     * Returns the name of the one task or thread that a user means. A trace's threads carry their ids where they share a name, so
     * the name alone, the id or a pattern will do if only one fits.
     *
     * @throws InputException if several fit
     */
    public static String single(Workload workload, String name) {
        List<String> meant = workload.tasks().stream()
                .filter(task -> name.contains("*")
                        ? fits(task.name(), name)
                        : task.recorded()
                                .filter(thread -> task.name().equals(name + ":" + thread.tid())
                                        || name.equals(Integer.toString(thread.tid())))
                                .isPresent())
                .map(TaskSpec::name)
                .toList();
        if (meant.isEmpty()
                || workload.tasks().stream().anyMatch(task -> task.name().equals(name))) {
            return name;
        }
        if (meant.size() > 1) {
            throw new InputException(Format.name(workload) + " has " + meant.size() + " tasks that fit "
                    + Printable.quoted(name) + "; name one of "
                    + Format.firstFew(meant.stream().map(Printable::quoted).toList()));
        }
        return meant.get(0);
    }

    /**
     * Returns the recorded process that a user means by its name, by its id or a thread's, or by a pattern. There are several if an app was restarted.
     *
     * @throws InputException if a pattern fits several names
     */
    public static Set<RecordedProcess> singleProcess(Workload workload, String name) {
        List<RecordedThread> threads = workload.tasks().stream()
                .flatMap(task -> task.recorded().stream())
                .toList();
        Set<RecordedProcess> meant = threads.stream()
                .filter(thread -> name.contains("*")
                        ? fits(thread.process().name(), name)
                        : name.equals(thread.process().name())
                                || name.equals(Integer.toString(thread.process().pid()))
                                || name.equals(Integer.toString(thread.tid())))
                .map(RecordedThread::process)
                .collect(Collectors.toSet());
        List<String> names = meant.stream()
                .map(process -> Printable.quoted(process.name()))
                .distinct()
                .sorted()
                .toList();
        if (names.size() > 1) {
            throw new InputException(Format.name(workload) + " has " + names.size() + " processes that fit "
                    + Printable.quoted(name) + "; name one of " + Format.firstFew(names));
        }
        return meant;
    }

    /** Returns the task of its own name or of a thread's, such as {@code ui-0}, or throws an {@link InputException}. */
    public static TaskSpec ofTaskOrThread(Workload workload, String name) {
        TaskSpec owner = null;
        for (TaskSpec task : workload.tasks()) {
            if (task.name().equals(name)) {
                return task;
            }
            if (name.startsWith(task.name())
                    && name.substring(task.name().length()).matches("-\\d+(-\\d{4,})?")) {
                owner = task;
            }
        }
        if (owner == null) {
            throw unknown(workload, name, task -> Stream.of(task.name()));
        }
        return owner;
    }

    /** Returns the names of the tasks that wait for a timer, which are the only ones that can be late. */
    public static Set<String> withTimer(Workload workload) {
        return workload.tasks().stream()
                .filter(Tasks::hasTimer)
                .map(TaskSpec::name)
                .collect(Collectors.toSet());
    }

    /** Whether the task waits for a timer. */
    public static boolean hasTimer(TaskSpec task) {
        for (Phase phase : task.phases()) {
            for (Action action : phase.actions()) {
                if (action instanceof Action.AwaitTimer timer && !timer.irregular()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the actions of all a task's phases. */
    public static Stream<Action> actions(TaskSpec task) {
        return task.phases().stream().flatMap(phase -> phase.actions().stream());
    }

    /** Whether the task, or one of its phases, asks for {@code SCHED_DEADLINE}. */
    public static boolean hasDeadlines(TaskSpec task) {
        return Stream.concat(Stream.of(task.request()), task.phases().stream().map(Phase::request))
                .anyMatch(request ->
                        request.policy().filter(Policy.DEADLINE::equals).isPresent());
    }

    /** Whether a name fits a pattern that has at least one {@code *}. */
    public static boolean fits(String name, String pattern) {
        List<String> pieces = List.of(pattern.split("\\*", -1));
        String last = pieces.get(pieces.size() - 1);
        int from = pieces.get(0).length();
        for (String piece : pieces.subList(1, pieces.size() - 1)) {
            int at = name.indexOf(piece, from);
            if (at < 0) {
                return false;
            }
            from = at + piece.length();
        }
        return name.startsWith(pieces.get(0)) && name.endsWith(last) && from <= name.length() - last.length();
    }
}
