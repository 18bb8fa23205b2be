package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.capsim.analysis.Change;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.Keys;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.formats.settings.Key;
import org.capsim.formats.settings.SettingEntry;
import org.capsim.formats.settings.SettingsBlame;
import org.capsim.kernel.Plugins;
import org.capsim.kernel.Simulation;

/**
 * What the settings files and the flags come to.
 *
 * @param changes all that they set, in order
 * @param plugins the plugins, with those that the changes name
 * @param files the files that were read, which no output may overwrite
 */
record Setup(List<Change> changes, Plugins plugins, Keys keys, List<Path> files) {
    /** What runs where a command has no workload. */
    static Workload trial() {
        return WorkloadBuilder.named("trial")
                .task("trial", task -> task.loops(1).run(Duration.ofMillis(1)))
                .build();
    }

    /** Returns the changes whose keys are of some scopes. An unknown key counts as one of the system. */
    List<Change> changes(Predicate<Key.Scope> wanted) {
        return changes.stream()
                .filter(change -> !change.key().equals(SettingEntry.PLUGIN)
                        && wanted.test(keys.scopeOf(change.key()).orElse(Key.Scope.SYSTEM)))
                .toList();
    }

    /** Returns the board that a {@code platform} key names. */
    Optional<Platform> board() {
        return changes.stream()
                .filter(Setup::namesABoard)
                .reduce((earlier, later) -> later)
                .flatMap(change -> change.loaded().board());
    }

    /** Returns this setup for a command that takes that board in its own way. */
    Setup withoutBoard() {
        return new Setup(changes.stream().filter(change -> !namesABoard(change)).toList(), plugins, keys, files);
    }

    /** Returns Linux's defaults with the changes that need neither the board nor a workload. */
    Settings settings() {
        return start(
                        Workload.of("", List.of()),
                        Platform.builder("any").cluster(1, cluster -> {}).build())
                .with(changes(scope -> !scope.isOfBoard() && !scope.isOfWorkload()))
                .settings();
    }

    /** Returns a board with all changes but those of a workload, which get a warning. */
    Experiment on(Platform board, Console console) {
        warnOfUnused(Key.Scope::isOfWorkload, "runs no workload", console);
        return apply(start(Workload.of("", List.of()), board), changes(scope -> !scope.isOfWorkload()), console);
    }

    Experiment start(Workload workload, Platform board) {
        return new Experiment(workload, board, Settings.DEFAULT, plugins, Simulation.DEFAULT_SEED, 1);
    }

    void warnOfUnused(Predicate<Key.Scope> unused, String reason, Console console) {
        console.warn(changes(unused).stream()
                .map(change -> change.key() + " has no effect, as this command " + reason)
                .toList());
    }

    /**
     * Makes changes as a comparison or a sweep would. From now on, a fault that an entry of a settings file causes in the
     * run is told with that entry's place.
     */
    static Experiment apply(Experiment base, List<Change> changes, Console console) {
        Experiment changed = base.with(changes);
        console.warn(changed.workload().warnings());
        if (changes.stream().anyMatch(Setup::isOfAFile)) {
            console.locateFaultsWith(
                    message -> SettingsBlame.firstFaulty(changes, some -> failsWith(message, base, some))
                            .filter(Setup::isOfAFile)
                            .map(change -> change.origin() + ": " + message)
                            .orElse(message));
        }
        // The board is mostly the very same, which spares a run the linking of its records' comparisons.
        return Objects.equals(changed.board(), base.board())
                ? changed
                : changed.withBoard(base.keepingSpeed(List.of(changes)).apply(changed.board()));
    }

    private static boolean namesABoard(Change change) {
        return change.key().equals("platform");
    }

    private static boolean isOfAFile(Change change) {
        return !change.origin().isEmpty() && !change.origin().startsWith("--");
    }

    private static boolean failsWith(String message, Experiment base, List<Change> changes) {
        try {
            Experiment changed = base.with(changes);
            changed.simulation(0).start(changed.workload().tasks().isEmpty() ? trial() : changed.workload());
            return false;
        } catch (InputException e) {
            return message.endsWith(String.valueOf(e.getMessage()));
        }
    }
}
