package org.capsim.formats.internal.sysfs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.X86Figures;
import org.capsim.api.board.X86Figures.Vendor;
import org.capsim.formats.internal.sysfs.SysPolicies.Policy;
import org.capsim.formats.internal.text.Messages;

/** Works out what x86 CPUs report of themselves, some of which /sys shows only by its effects. */
final class SysX86 {
    private static final Set<String> DRIVERS =
            Set.of("intel_pstate", "intel_cpufreq", "acpi-cpufreq", "amd-pstate", "amd-pstate-epp");
    private static final Pattern AMD = Pattern.compile("amd-pstate|x86,ven000[29]|AuthenticAMD|HygonGenuine");

    /** The highest level. Where firmware gives it for a CPU of Intel's, the driver takes it for no figure. */
    private static final int TOP_LEVEL = 255;

    /** The kHz in one level of an E-core, and of a hybrid part's P-core ({@code HYBRID_SCALING_FACTOR}). */
    private static final double E_CORE_KHZ_PER_LEVEL = 100_000;

    private static final double P_CORE_KHZ_PER_LEVEL = 78_741;

    /** E-cores need at least 15% more MHz for a level on every hybrid part; cores of one design differ by rounding. */
    private static final double E_CORE_MHZ_RATIO = 1.1;

    private final SysFiles files;
    private final SysCpus cpus;
    private final SysPolicies policies;
    private final Consumer<String> note;
    private final Vendor vendor;

    SysX86(SysFiles files, SysCpus cpus, SysPolicies policies, String evidence, Consumer<String> note) {
        this.files = files;
        this.cpus = cpus;
        this.policies = policies;
        this.note = note;
        vendor = AMD.matcher(evidence).find() ? Vendor.AMD : Vendor.INTEL;
    }

    /** Whether the texts that name the driver and the CPU are those of an x86 machine. */
    static boolean isShownBy(String evidence) {
        return evidence.contains("cpu:type:x86")
                || evidence.matches("(?s).*vendor_id\\s*: (Genuine|Authentic|Hygon).*")
                || evidence.lines().anyMatch(DRIVERS::contains);
    }

    /** Returns the figures of the board's CPUs, in order. */
    List<X86Figures> figures(List<CpuPlace> places) {
        int[] reported = each(this::reportedLevel);
        int[] tops = each(this::topKhz);
        int[] capacities = each(cpu -> cpus.capacity(cpu).orElse(0));
        boolean[] efficient = efficiencyCores(places, reported, tops, capacities);
        int[] levels = levels(reported, tops, capacities, efficient);
        if (vendor == Vendor.INTEL && tops[0] > 0) {
            note.accept(
                    "/sys does not show the turbo frequency with four cores busy, so the top frequency stands for it");
        }
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new X86Figures(
                        levels[i], Math.min(baseKhz(cpus.onBoard().get(i)), tops[i]), tops[i], efficient[i], vendor))
                .toList();
    }

    private boolean[] efficiencyCores(List<CpuPlace> places, int[] levels, int[] tops, int[] capacities) {
        Optional<CpuSet> listed = files.cpus("cpu_atom/cpus");
        IntPredicate isEfficient = listed.isPresent()
                ? i -> listed.get().contains(cpus.onBoard().get(i))
                : signOfEfficiency(places, levels, tops, capacities);
        boolean[] efficient = new boolean[levels.length];
        IntStream.range(0, levels.length).filter(isEfficient).forEach(i -> efficient[i] = true);
        if (listed.isEmpty() && isHybrid(efficient)) {
            CpuSet guessed = CpuSet.of(
                    IntStream.range(0, levels.length).filter(isEfficient).toArray());
            note.accept("the copy has no cpu_atom/cpus, so from " + Messages.their(guessed)
                    + " other figures "
                    + Messages.cpus(guessed, " is taken to be an E-core", " are taken to be E-cores"));
        }
        return efficient;
    }

    private IntPredicate signOfEfficiency(List<CpuPlace> places, int[] levels, int[] tops, int[] capacities) {
        if (vendor == Vendor.INTEL && areKnown(levels) && areKnown(tops)) {
            double least = IntStream.range(0, tops.length)
                    .mapToDouble(i -> (double) tops[i] / levels[i])
                    .min()
                    .orElseThrow();
            IntPredicate needsMoreMhz = i -> (double) tops[i] / levels[i] > least * E_CORE_MHZ_RATIO;
            if (IntStream.range(0, tops.length).anyMatch(needsMoreMhz)) {
                return needsMoreMhz;
            }
        }
        if (differ(capacities)) {
            return i -> capacities[i] == Arrays.stream(capacities).min().orElseThrow();
        }
        // Only P-cores have threads; a lone thread that is as fast as they are has just lost its sibling.
        Map<Integer, Long> threads =
                places.stream().collect(Collectors.groupingBy(CpuPlace::core, Collectors.counting()));
        IntPredicate hasSibling = i -> threads.getOrDefault(places.get(i).core(), 0L) > 1;
        int slowestWithSibling = IntStream.range(0, tops.length)
                .filter(hasSibling)
                .map(i -> tops[i])
                .min()
                .orElse(0);
        return i -> vendor == Vendor.INTEL && !hasSibling.test(i) && tops[i] * E_CORE_MHZ_RATIO < slowestWithSibling;
    }

    private int[] levels(int[] reported, int[] tops, int[] capacities, boolean[] efficient) {
        if (differ(capacities)) {
            return gives(reported, capacities) ? reported : levelsGiving(capacities);
        }
        if (areKnown(reported) || !isHybrid(efficient) || !areKnown(tops)) {
            return reported;
        }
        note.accept(
                "firmware gives no highest_perf, or 255, so the driver asks the CPUs, which /sys does not show; their"
                        + " levels are estimated from the top frequencies, at the driver's rates for Alder Lake and Raptor Lake");
        return IntStream.range(0, tops.length)
                .map(i -> (int) Math.min(
                        TOP_LEVEL, Math.ceil(tops[i] / (efficient[i] ? E_CORE_KHZ_PER_LEVEL : P_CORE_KHZ_PER_LEVEL))))
                .toArray();
    }

    /** Runs the driver's arithmetic backwards: the smallest levels that give these capacities, or else the nearest. */
    private static int[] levelsGiving(int[] capacities) {
        int[] levels = new int[capacities.length];
        for (int top = 1; top <= TOP_LEVEL && !gives(levels, capacities); top++) {
            for (int i = 0; i < levels.length; i++) {
                levels[i] = (capacities[i] * top + Capacity.SCALE - 1) / Capacity.SCALE;
            }
        }
        return levels;
    }

    private static boolean gives(int[] levels, int[] capacities) {
        int top = Arrays.stream(levels).max().orElseThrow();
        return areKnown(levels)
                && IntStream.range(0, levels.length).allMatch(i -> levels[i] * Capacity.SCALE / top == capacities[i]);
    }

    private int reportedLevel(int cpu) {
        int level = files.number(cpus.folderDescribing(cpu) + "acpi_cppc/highest_perf", 0, Integer.MAX_VALUE)
                .orElse(0);
        return level > TOP_LEVEL || (level == TOP_LEVEL && vendor == Vendor.INTEL) ? 0 : level;
    }

    private int topKhz(int cpu) {
        return policies.of(cpu).map(policy -> policy.clock().maxKhz()).orElse(0);
    }

    private int baseKhz(int cpu) {
        return policies.of(cpu)
                .map(Policy::folder)
                .flatMap(folder -> files.number(folder + "base_frequency", 0, Integer.MAX_VALUE))
                .or(() -> files.number(cpus.folderDescribing(cpu) + "acpi_cppc/nominal_freq", 0, 100_000)
                        .map(mhz -> mhz * 1000))
                .orElse(0);
    }

    private int[] each(IntUnaryOperator figure) {
        return cpus.onBoard().stream().map(figure).toArray();
    }

    private static boolean isHybrid(boolean[] efficient) {
        return IntStream.range(0, efficient.length).anyMatch(i -> efficient[i] != efficient[0]);
    }

    private static boolean areKnown(int[] figures) {
        return Arrays.stream(figures).allMatch(figure -> figure > 0);
    }

    private static boolean differ(int[] figures) {
        return areKnown(figures) && Arrays.stream(figures).distinct().count() > 1;
    }
}
