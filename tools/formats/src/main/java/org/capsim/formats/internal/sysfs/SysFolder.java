package org.capsim.formats.internal.sysfs;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.capsim.formats.internal.text.InputFiles;

/** Collects the files from /sys itself or from a folder that holds a copy. It follows no link, as /sys has loops. */
final class SysFolder extends SimpleFileVisitor<Path> {
    private static final int MAX_DEPTH = 10;
    private static final int MAX_VISITS = 1_000_000;
    private static final Pattern ON_THE_WAY = Pattern.compile("sys|devices|system|cpu\\d*|cpu_atom|topology|cache"
            + "|index\\d+|cpufreq|policy\\d+|acpi_cppc|kernel|debug|energy_model|pd\\d+|[pc]s:\\d+"
            + "|stats|cpuidle|state\\d|firmware|devicetree|base|proc|schedutil|sched_pixel|walt|ondemand|conservative|intel_pstate|sched|cgroups"
            + "|class|virtual|thermal|thermal_zone\\d+|cdev\\d+|node\\d*");

    private final Path root;
    private final SysFiles files;
    private int visits;

    private SysFolder(Path root, SysFiles files) {
        this.root = root;
        this.files = files;
    }

    static SysFiles read(Path folder) {
        SysFiles files = new SysFiles(InputFiles.name(folder));
        try {
            Path root = folder.toRealPath();
            Files.walkFileTree(root, Set.of(), MAX_DEPTH, new SysFolder(root, files));
        } catch (IOException e) {
            throw InputFiles.unreadable(folder, e);
        }
        return files;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        count();
        return folder.equals(root)
                        || String.valueOf(folder.getParent()).endsWith("cgroups")
                        || ON_THE_WAY
                                .matcher(String.valueOf(folder.getFileName()))
                                .matches()
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        count();
        // Only through such a link does a zone show what its cooling devices are.
        if (attributes.isSymbolicLink() && String.valueOf(file.getFileName()).matches("cdev\\d+")) {
            return visitCoolerType(file.resolve("type"));
        }
        Optional<String> key = SysFiles.key(root.relativize(file).toString().replace(File.separatorChar, '/'));
        if (key.isPresent() && attributes.isRegularFile()) {
            try (InputStream in = Files.newInputStream(file)) {
                files.add(key.get(), in);
            } catch (IOException e) {
                return visitFileFailed(file, e);
            }
        }
        return FileVisitResult.CONTINUE;
    }

    private FileVisitResult visitCoolerType(Path type) {
        try {
            return type.toRealPath().startsWith(root)
                    ? visitFile(type, Files.readAttributes(type, BasicFileAttributes.class))
                    : FileVisitResult.CONTINUE;
        } catch (IOException e) {
            return visitFileFailed(type, e);
        }
    }

    /** Only root may read debugfs, and the files of an offline CPU fail; the board's notes say what is missing. */
    @Override
    public FileVisitResult visitFileFailed(Path file, IOException e) {
        if (file.equals(root)) {
            throw InputFiles.unreadable(root, e);
        }
        return FileVisitResult.CONTINUE;
    }

    private void count() {
        if (++visits > MAX_VISITS) {
            throw files.error("holds more than the limit of " + MAX_VISITS + " files; give a copy of one /sys");
        }
    }
}
