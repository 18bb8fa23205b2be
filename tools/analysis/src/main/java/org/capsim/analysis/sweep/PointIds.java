package org.capsim.analysis.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Plugins;

/** Names points by a digest that covers the plugins' jars too, so that a rebuilt plugin is not served stale rows. */
final class PointIds {
    /** The ids in users' files cover the names of these. A later built-in plugin changes no id. */
    private static final Set<String> FIRST_BUILT_IN =
            Set.of("arch-arm64", "arch-riscv", "arch-x86", "kernel", "sched-cfs", "sched-dl", "sched-rt");

    private final Plugins loaded;
    private final String plugins;

    /** The digest of the workload before any change, so that a long trace is not spelled out again for each point. */
    private final Optional<String> workload;

    PointIds(Plugins loaded, Workload unchanged, Edition edition) {
        this.loaded = loaded;
        plugins = loaded.list().stream()
                .filter(plugin -> !plugin.origin().equals("built in") || FIRST_BUILT_IN.contains(plugin.name()))
                .map(plugin -> plugin.name() + contentOf(plugin.origin()))
                .collect(Collectors.joining());
        workload = edition.recordsTheRun() ? Optional.of(digestOf(unchanged)) : Optional.empty();
    }

    /** Takes the text of the point's changes. */
    String of(String changes, SweepPoint point) {
        Workload changed = point.workload();
        Platform board = point.board();
        return of(changes
                + kernelsGovernor(point.settings())
                + zonesInUse(point)
                + StableText.of(List.of(
                        workload.isPresent() ? workload.get() : changed.tasks(),
                        changed.duration(),
                        changed.calibrationCpu(),
                        changed.priorityInheritance(),
                        changed.logging(),
                        board.architecture(),
                        board.cpus(),
                        board.frequencyDomains(),
                        board.smtSpeedPercent(),
                        point.settings(),
                        point.seed(),
                        point.runs(),
                        point.metrics())));
    }

    /** A board's thermal zones matter only with heat. */
    private static String zonesInUse(SweepPoint point) {
        return point.settings().options().keySet().stream().anyMatch(key -> key.startsWith("heat."))
                ? point.board().thermalZones().toString()
                : "";
    }

    /** Returns the governor that the kernel puts in the place of the default one, if it does. */
    private String kernelsGovernor(Settings settings) {
        try {
            String effective = loaded.withKernelChoices(settings).governor();
            return effective.equals(settings.governor()) ? "" : effective;
        } catch (InputException unknownKernel) {
            return "";
        }
    }

    String ofFailure(String changes, String error) {
        return of(changes + error);
    }

    /** The letter keeps a spreadsheet from reading the digits as a number. */
    private String of(String identity) {
        return "p" + digest((plugins + identity).getBytes(UTF_8));
    }

    private static String digestOf(Workload workload) {
        return digest((workload.tasks().stream()
                                .map(task -> digest(StableText.of(task).getBytes(UTF_8)))
                                .collect(Collectors.joining())
                        + workload.quotas())
                .getBytes(UTF_8));
    }

    private static String contentOf(String origin) {
        StringBuilder digests = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of(origin), 1, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                digests.append(digest(Files.readAllBytes(file)));
            }
        } catch (IOException | InvalidPathException e) {
            // A plugin that is built in or given in code has no file, and is known by its name alone.
        }
        return digests.toString();
    }

    private static String digest(byte[] bytes) {
        return HexFormat.of().toHexDigits(UUID.nameUUIDFromBytes(bytes).getMostSignificantBits());
    }
}
