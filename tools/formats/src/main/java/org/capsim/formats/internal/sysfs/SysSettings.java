package org.capsim.formats.internal.sysfs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.formats.internal.archive.PackedFile;
import org.capsim.formats.internal.release.KernelRelease;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.settings.CgroupFiles;
import org.capsim.formats.settings.SettingsFile;

/** Reads the settings that were in force from a capture. It gives every option that it finds, defaults included. */
public final class SysSettings {
    private static final List<String> GOVERNORS = List.of(
            "schedutil", "ondemand", "conservative", "performance", "powersave", "userspace", "sched_pixel", "walt");

    /** A vendor's governor gives its kernel away. */
    private static final Map<String, String> KERNEL_BY_GOVERNOR = Map.of("sched_pixel", "pixel", "walt", "walt");

    private static final String SYSCTLS = "proc/sys/kernel/";
    private static final String DEBUG = "debug/sched/";

    private final SysFiles files;
    private final List<String> notes = new ArrayList<>();
    private final SysPolicies policies;
    private final SysCpus cpus;
    private Settings settings = Settings.DEFAULT;

    private SysSettings(SysFiles files) {
        this.files = files;
        policies = new SysPolicies(files, noteOnTheBoard -> {});
        cpus = new SysCpus(files, policies);
    }

    /** Reads a folder or a tar archive. */
    public static SettingsFile read(Path capture) {
        String source = InputFiles.name(capture);
        if (Files.isDirectory(capture)) {
            return new SysSettings(SysFolder.read(capture)).read();
        }
        PackedFile file = new PackedFile(InputFiles.bytes(capture), source);
        if (!file.isArchive()) {
            throw new InputException(source + ": holds no settings; give a capture that capture-board.sh has made");
        }
        return new SysSettings(SysFiles.in(file)).read();
    }

    private SettingsFile read() {
        kernel();
        scheduler();
        clocks();
        idleGovernor();
        thermalGovernor();
        pstateLimits();
        if (!cpus.offline().isEmpty()) {
            settings = settings.withOffline(cpus.renumbered(cpus.offline()));
        }
        files.cpus("isolated").ifPresent(isolated -> settings = settings.withIsolated(cpus.renumbered(isolated)));
        files.below("cgroups/").forEach(this::cgroup);
        return new SettingsFile(
                settings,
                List.of(),
                notes.stream().distinct().map(files::located).toList());
    }

    private void kernel() {
        Optional<KernelRelease> release = files.text(SYSCTLS + "osrelease").flatMap(KernelRelease::of);
        if (release.isEmpty()) {
            notes.add(
                    "the kernel's version is missing, so the default kernel stands in; capture with capture-board.sh to get it");
        }
        boolean android = files.text(SYSCTLS + "osrelease").orElse("").contains("-android");
        release.ifPresent(found -> {
            String nearest = android ? found.androidSeries().toString() : found.nearestModelled();
            settings = settings.withKernel((android ? "android-" : "") + nearest);
            if (!nearest.equals(found.toString())) {
                notes.add("the machine ran Linux " + found + ", and the nearest that is modelled is " + nearest);
            }
        });
        configured("HZ")
                .ifPresentOrElse(
                        hz -> set("hz", hz),
                        () -> notes.add(
                                "CONFIG_HZ is not known, so it is taken to be 250; give another with --set hz=N"));
        configured("UCLAMP_BUCKETS_COUNT").ifPresent(count -> set("uclamp_buckets", count));
    }

    private Optional<String> configured(String name) {
        return files.text("proc/config")
                .orElse("")
                .lines()
                .filter(line -> line.startsWith("CONFIG_" + name + "="))
                .map(line -> line.substring(line.indexOf('=') + 1))
                .findFirst();
    }

    private void scheduler() {
        for (String name : files.below(SYSCTLS)) {
            if (name.startsWith("sched_")) {
                files.text(SYSCTLS + name).ifPresent(value -> set(name, value));
            }
        }
        for (String name : files.below(DEBUG)) {
            String text = files.text(DEBUG + name).orElse("");
            if (name.equals("features")) {
                features(text);
            } else {
                set(name.equals("base_slice_ns") ? name : "sched_" + name, text);
            }
        }
    }

    private void features(String text) {
        for (String feature : text.split("\\s+", -1)) {
            set(feature.replaceFirst("^NO_", ""), feature.startsWith("NO_") ? "0" : "1");
            if (feature.startsWith("HRTICK")) {
                notes.add("the scheduler feature " + Messages.oneLine(feature) + " was on, and is not modelled");
            }
        }
    }

    private void set(String name, String value) {
        settings = settings.withOption(name, value);
    }

    /** What all policies agree on is set for the whole machine. */
    private void clocks() {
        Map<Integer, Map<String, String>> byCpu = new TreeMap<>();
        Set<CpuSet> met = new HashSet<>();
        cpus.onBoard().without(cpus.offline()).stream()
                .forEach(cpu -> policies.of(cpu)
                        .filter(policy -> met.add(policy.cpus()))
                        .ifPresent(policy -> {
                            int number = cpus.onBoard().indexFrom(cpu);
                            limits(number, policy);
                            byCpu.put(number, governorOf(policy.folder()));
                        }));
        byCpu.forEach((cpu, own) -> own.forEach((name, value) -> {
            if (!byCpu.values().stream().allMatch(other -> value.equals(other.get(name)))) {
                settings = settings.withPolicyOption(cpu, name, value);
            } else {
                settings = name.equals("governor") ? settings.withGovernor(value) : settings.withOption(name, value);
            }
        }));
    }

    private void limits(int cpu, SysPolicies.Policy policy) {
        int lowest = policy.clock().points().get(0).khz();
        int top = policy.clock().maxKhz();
        int cap = Math.max(
                lowest, files.figure(policy.folder() + "scaling_max_freq").orElse(top));
        int floor = Math.min(files.figure(policy.folder() + "scaling_min_freq").orElse(lowest), Math.min(cap, top));
        if (cap < top) {
            settings = settings.withCap(FrequencyCap.of(cpu, cap));
        }
        if (floor > lowest) {
            settings = settings.withFloor(FrequencyFloor.of(cpu, floor));
        }
    }

    private Map<String, String> governorOf(String folder) {
        String driver = files.text(folder + "scaling_driver").orElse("");
        String governor = files.text(folder + "scaling_governor").orElse("schedutil");
        boolean byHardware =
                governor.equals("powersave") && (driver.equals("intel_pstate") || driver.endsWith("pstate-epp"));
        if (byHardware || !GOVERNORS.contains(governor)) {
            notes.add("the governor " + Messages.quote(governor)
                    + (byHardware ? " of " + Messages.oneLine(driver) + ", which scales with the load," : "")
                    + " is not modelled, so schedutil stands in");
            governor = "schedutil";
        }
        Optional.ofNullable(KERNEL_BY_GOVERNOR.get(governor))
                .ifPresent(kernel -> settings = settings.withKernel(kernel));
        Map<String, String> values = new TreeMap<>(Map.of("governor", governor));
        for (String place : List.of("cpufreq/" + governor + "/", folder + governor + "/")) {
            files.below(place).forEach(name -> files.text(place + name).ifPresent(value -> values.put(name, value)));
        }
        if (governor.equals("userspace")) {
            files.text(folder + "scaling_setspeed").ifPresent(khz -> values.put("scaling_setspeed", khz));
        }
        if (driver.equals("cpufreq-dt")) {
            values.put("cpufreq_dt", "1");
        }
        return values;
    }

    private void idleGovernor() {
        String governor = files.text("cpuidle/current_governor")
                .or(() -> files.text("cpuidle/current_governor_ro"))
                .orElse("menu");
        if (files.text("cpuidle/current_driver").orElse("").equals("none")) {
            settings = settings.withDecision("cpuidle", "none");
        } else if (governor.equals("teo")) {
            settings = settings.withDecision("cpuidle", governor);
        } else if (!governor.equals("menu")) {
            notes.add("the idle governor " + Messages.quote(governor) + " is not modelled, so menu stands in");
        }
    }

    /** The floor is left out, as the driver starts it at the lowest frequency and each policy shows its own. */
    private void pstateLimits() {
        List.of("no_turbo", "max_perf_pct")
                .forEach(name -> files.text("intel_pstate/" + name).ifPresent(value -> set(name, value)));
        policies.of(cpus.onBoard().get(0))
                .flatMap(policy -> files.text(policy.folder() + "energy_performance_preference"))
                .ifPresent(hint ->
                        notes.add("the hardware picked its own frequencies, with the energy_performance_preference "
                                + Messages.quote(hint) + ", and capsim cannot tell how"));
    }

    private void thermalGovernor() {
        List<String> governors = SysThermal.folders(files).stream()
                .flatMap(folder -> files.text(folder + "policy").stream())
                .distinct()
                .toList();
        if (governors.equals(List.of("power_allocator"))) {
            settings = settings.withDecision("thermal-governor", "power_allocator");
        } else if (!List.of("step_wise").containsAll(governors)) {
            notes.add("the thermal zones are governed by " + Messages.quote(String.join(" and ", governors))
                    + ", for which step_wise stands in");
        }
    }

    private void cgroup(String name) {
        String folder = "cgroups/" + name + "/";
        TaskGroup group = TaskGroup.of("/" + name);
        for (String file : CgroupFiles.NAMES) {
            // Android mounts the cpuset controller without the prefix on its files.
            Optional<String> text =
                    files.text(folder + file).or(() -> files.text(folder + file.replace("cpuset.", "")));
            try {
                // An idle group shows a weight that cannot be written.
                group = text.isEmpty()
                                || (file.matches("cpu.(weight|shares)")
                                        && (group.idle() || text.get().equals("0")))
                        ? group
                        : CgroupFiles.write(group, file, text.get());
            } catch (InputException e) {
                throw files.error(Messages.oneLine(folder + file), "cannot be used: " + e.getMessage());
            }
        }
        if (files.text(folder + "cpu.uclamp.latency_sensitive").orElse("0").equals("1")) {
            set(group.path() + ".cpu.uclamp.latency_sensitive", "1");
        }
        CpuSet cpuset = cpus.renumbered(group.cpus());
        group = group.withCpus(cpuset.size() == cpus.onBoard().size() ? CpuSet.EMPTY : cpuset);
        if (!group.equals(TaskGroup.of(group.path()))) {
            settings = settings.withTaskGroup(group);
        }
    }
}
