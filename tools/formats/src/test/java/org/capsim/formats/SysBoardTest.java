package org.capsim.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.arch.DmipsCapacity;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.Platform;
import org.capsim.api.board.X86Figures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test lays out a /sys of its own, with the links that the kernel makes. */
@DisabledOnOs(OS.WINDOWS)
class SysBoardTest {
    private static final String CPU = "sys/devices/system/cpu/";
    private static final String ENERGY = "sys/kernel/debug/energy_model/";

    @TempDir
    Path folder;

    @Test
    void aPhoneComesWithItsCapacitiesFrequenciesAndPower() throws IOException {
        phone(1000);
        Platform board = Platforms.read(folder);

        assertThat(board.architecture()).isEqualTo("arm64");
        assertThat(capacities(board)).containsExactly(381, 381, 1024, 1024);
        assertThat(board.cpus()).extracting(cpu -> cpu.place().cache()).containsExactly(0, 0, 1, 1);
        assertThat(board.frequencyDomain(3).orElseThrow().points())
                .containsExactly(new OperatingPoint(600_000, 178_000), new OperatingPoint(1_800_000, 1_130_000));
        assertThat(board.compatible()).containsExactly("acme,phone", "acme,chip");
        assertThat(board.notes()).isEmpty();
    }

    @Test
    void aCopyMayStartAtAnyFolderAboveTheCpus() throws IOException {
        phone(1000);

        assertThat(Platforms.read(folder.resolve("sys")).frequencyDomains())
                .isEqualTo(Platforms.read(folder).frequencyDomains());
        assertThat(capacities(Platforms.read(folder.resolve(CPU)))).containsExactly(381, 381, 1024, 1024);
    }

    @Test
    void milliwattsOfOlderKernelsAreRecognised() throws IOException {
        phone(1);
        Platform board = Platforms.read(folder);

        assertThat(board.frequencyDomain(0).orElseThrow().points().get(0).microwatts())
                .isEqualTo(28_000);
        assertThat(board.notes()).anyMatch(note -> note.contains("milliwatts"));
    }

    @ParameterizedTest
    @CsvSource({
        "160, 1803000, 498, 2253000",
        "1023, 3000000, 1, 400000",
        "1024, 1766400, 1024, 2419200",
        "700, 3500000, 701, 3400000"
    })
    void theKernelsCapacitiesComeOutExactly(int first, int firstKhz, int second, int secondKhz) throws IOException {
        cluster("0", first, firstKhz + "");
        cluster("1", second, secondKhz + "");
        cluster("2", 1024, "2802000");
        cluster("3", 300, "1000000");

        assertThat(capacities(Platforms.read(folder))).containsExactly(first, second, 1024, 300);
    }

    @Test
    void aBoostFrequencyIsUsedOnlyIfItIsSwitchedOn() throws IOException {
        cluster("0", 1024, "1600000");
        put(CPU + "cpufreq/policy0/scaling_boost_frequencies", "1700000");
        put(CPU + "cpufreq/policy0/cpuinfo_max_freq", "1600000");
        assertThat(Platforms.read(folder).frequencyDomains())
                .extracting(domain -> domain.maxKhz() + "/" + domain.boostKhz())
                .containsExactly("1600000/1700000");

        put(CPU + "cpufreq/policy0/cpuinfo_max_freq", "1700000");
        assertThat(Platforms.read(folder).frequencyDomains())
                .extracting(domain -> domain.maxKhz() + "/" + domain.boostKhz())
                .containsExactly("1700000/0");
    }

    @Test
    void anOfflineCpuIsLikeTheOthersOnItsClockOrElseLeftOut() throws IOException {
        cluster("0", 400, "1000000");
        put(CPU + "cpufreq/policy0/related_cpus", "0 1");
        cluster("3", 1024, "2000000");
        Platform board = Platforms.read(folder);

        assertThat(capacities(board)).containsExactly(400, 400, 1024);
        assertThat(board.notes())
                .anyMatch(note -> note.startsWith("CPU 1 was offline, and is taken"))
                .anyMatch(note -> note.startsWith("CPU 2 was offline and is left out"));
    }

    @Test
    void aHybridLaptopComesWithItsThreadsAndPerformanceLevels() throws IOException {
        put(CPU + "modalias", "cpu:type:x86,ven0000fam0006mod009A:feature:,0000");
        put("sys/devices/cpu_atom/cpus", "2");
        for (int cpu = 0; cpu < 3; cpu++) {
            String own = CPU + "cpu" + cpu + "/";
            put(own + "topology/thread_siblings_list", cpu < 2 ? "0-1" : "2");
            put(own + "acpi_cppc/highest_perf", cpu < 2 ? "60" : "30");
            put(own + "cpufreq/related_cpus", cpu + "");
            put(own + "cpufreq/cpuinfo_min_freq", "400000");
            put(own + "cpufreq/base_frequency", "1700000");
            put(own + "cpufreq/cpuinfo_max_freq", cpu < 2 ? "4000000" : "3000000");
        }
        Platform board = Platforms.read(folder);

        assertThat(board.architecture()).isEqualTo("x86");
        assertThat(board.cpus()).extracting(cpu -> cpu.place().core()).containsExactly(0, 0, 1);
        assertThat(board.cpus().get(2).x86()).isEqualTo(new X86Figures(30, 1_700_000, 3_000_000, true));
        assertThat(board.isRatedHybrid()).isTrue();
        assertThat(board.frequencyDomain(2).orElseThrow().points()).hasSize(27);
    }

    @Test
    void theVendorShowsInTheDriverOrInCpuinfo() throws IOException {
        cluster("0", 1024, "3000000");
        put(CPU + "cpufreq/policy0/scaling_driver", "acpi-cpufreq");
        assertThat(vendor()).isEqualTo(X86Figures.Vendor.INTEL);

        put("proc/cpuinfo", "processor\t: 0\nvendor_id\t: AuthenticAMD");
        assertThat(vendor()).isEqualTo(X86Figures.Vendor.AMD);

        Files.delete(folder.resolve("proc/cpuinfo"));
        put(CPU + "cpufreq/policy0/scaling_driver", "amd-pstate-epp");
        assertThat(vendor()).isEqualTo(X86Figures.Vendor.AMD);
    }

    @Test
    void x86CapacitiesComeOutExactlyWithoutPerformanceLevels() throws IOException {
        put(CPU + "modalias", "cpu:type:x86,ven0000fam0006mod00BD:feature:,0000");
        cluster("0", 1024, "4800000");
        cluster("1", 1005, "4700000");
        cluster("2-3", 676, "3700000");

        assertThat(Platforms.read(folder).cpus())
                .extracting(cpu -> cpu.x86().highestPerf() + (cpu.x86().efficiencyCore() ? "E" : "P"))
                .containsExactly("56P", "55P", "37E", "37E");
    }

    @Test
    void idleStatesAndTheTransitionLatencyAreRead() throws IOException {
        phone(1000);
        Platform board = Platforms.read(folder);

        assertThat(board.cpus().get(0).idleStates())
                .containsExactly(
                        IdleState.WFI, new IdleState("cpu-sleep", 0, 370, 900, 370, false, OptionalLong.of(3000)));
        assertThat(board.frequencyDomains())
                .extracting(FrequencyDomain::transitionLatencyNs)
                .containsExactly(OptionalInt.of(40_000), OptionalInt.empty());

        put(CPU + "cpu0/cpuidle/state1/disable", "1");
        assertThat(Platforms.read(folder).cpus().get(0).idleStates()).containsExactly(IdleState.WFI);
    }

    @Test
    void masksAndStatisticsStandInForLists() throws IOException {
        for (int cpu = 0; cpu < 4; cpu++) {
            String own = CPU + "cpu" + cpu + "/";
            put(own + "topology/thread_siblings", cpu < 2 ? "00000000,00000003" : "00000000,0000000c");
            put(own + "topology/core_siblings", "00000000,0000000f");
            put(own + "cache/index2/level", "2");
            put(own + "cache/index2/shared_cpu_map", cpu < 2 ? "03" : "0c");
            put(own + "cpufreq/affected_cpus", "0 1 2 3");
            put(own + "cpufreq/stats/time_in_state", "300000 5512\n998400 0\n1516800 77");
        }
        Platform board = Platforms.read(folder);

        assertThat(board.cpus()).extracting(cpu -> cpu.place().core()).containsExactly(0, 0, 1, 1);
        assertThat(board.cpus()).extracting(cpu -> cpu.place().cache()).containsExactly(0, 0, 1, 1);
        assertThat(board.frequencyDomains().get(0).points())
                .extracting(OperatingPoint::khz)
                .containsExactly(300_000, 998_400, 1_516_800);
    }

    @Test
    void aTopFrequencyAboveTheTableIsAPointOfItsOwn() throws IOException {
        cluster("0", 1024, "1000000 2649600");
        put(CPU + "cpufreq/policy0/cpuinfo_max_freq", "2803200");

        assertThat(Platforms.read(folder).frequencyDomains().get(0).maxKhz()).isEqualTo(2_803_200);
        assertThat(Platforms.read(folder).notes())
                .anyMatch(note -> note.startsWith("the cpuinfo_max_freq of CPU 0, 2803200 kHz, is above its table"));
    }

    @Test
    void cpusThatArePresentButOfflineAreNamed() throws IOException {
        cluster("0-1", 1024, "1000000");
        put(CPU + "present", "0-3");

        assertThat(Platforms.read(folder).notes())
                .anyMatch(note -> note.startsWith("CPUs 2-3 were offline and are left out"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz"})
    void aCaptureMayBeCompressed(String format) throws IOException, InterruptedException {
        phone(1000);
        Path tar = capture();
        Path packed =
                Files.createDirectory(folder.resolve("packed")).resolve("phone.tar." + format.replace("bzip2", "bz2"));
        try (OutputStream out =
                new CompressorStreamFactory().createCompressorOutputStream(format, Files.newOutputStream(packed))) {
            Files.copy(tar, out);
        }

        assertThat(Platforms.read(packed)).isEqualTo(Platforms.read(tar));
    }

    @Test
    void theCaptureScriptKeepsAllThatTheReaderUses() throws IOException, InterruptedException {
        phone(1000);
        Path tar = capture();
        Platform captured = Platforms.read(tar);

        assertThat(captured).usingRecursiveComparison().ignoringFields("name").isEqualTo(Platforms.read(folder));
        assertThat(folder.resolve("tmp")).isEmptyDirectory();

        Files.write(tar, Arrays.copyOf(Files.readAllBytes(tar), 3000));
        assertThatThrownBy(() -> Platforms.read(tar))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("phone.tar: ");
    }

    @Test
    void zeroPaddingAndCarriageReturnsChangeNothing() throws IOException {
        phone(1000);
        put(CPU + "cpu0/cpu_capacity", "381\r\n" + "\0".repeat(4000));

        assertThat(capacities(Platforms.read(folder))).startsWith(381);
    }

    @Test
    void aFolderWithoutCpusOrWithABadNumberIsRefused() throws IOException {
        assertThatThrownBy(() -> Platforms.read(folder)).hasMessageContaining("give a copy of /sys/devices/system/cpu");

        put(CPU + "cpu0/cpu_capacity", "lots");
        assertThatThrownBy(() -> Platforms.read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cpu0/cpu_capacity holds 'lots'");
    }

    private X86Figures.Vendor vendor() {
        return Platforms.read(folder).cpus().get(0).x86().vendor();
    }

    private void idleState(int index, String name, int latency, int residency, String power) throws IOException {
        String state = CPU + "cpu0/cpuidle/state" + index + "/";
        put(state + "name", name);
        put(state + "latency", latency + "");
        put(state + "residency", residency + "");
        put(state + "power", power);
    }

    private Path capture() throws IOException, InterruptedException {
        Path tar = folder.resolve("phone.tar");
        ProcessBuilder shell = new ProcessBuilder(
                        "sh", "-s", folder.resolve("sys").toString())
                .redirectInput(Path.of("../../scripts/capture-board.sh").toFile())
                .redirectOutput(tar.toFile());
        shell.environment()
                .put("TMPDIR", Files.createDirectory(folder.resolve("tmp")).toString());
        assertThat(shell.start().waitFor()).isZero();
        return tar;
    }

    private void phone(int unitsPerMilliwatt) throws IOException {
        put(CPU + "modalias", "cpu:type:aarch64:feature:,0000");
        cluster("0-1", 381, "408000 1416000 ");
        cluster("2-3", 1024, "600000 1800000 ");
        put("sys/firmware/devicetree/base/compatible", "acme,phone\0acme,chip\0");
        put(CPU + "cpufreq/policy0/cpuinfo_transition_latency", "40000");
        put(CPU + "cpufreq/policy2/cpuinfo_transition_latency", "4294967295");
        idleState(0, "WFI", 1, 1, "4294967295");
        idleState(1, "cpu-sleep", 370, 900, "3");
        put(ENERGY + "cpu0/cpus", "0-1");
        put(ENERGY + "cpu0/ps:408000/power", 28 * unitsPerMilliwatt + "");
        put(ENERGY + "cpu0/ps:1416000/power", 179 * unitsPerMilliwatt + "");
        put(ENERGY + "cpu2/cpus", "2-3");
        put(ENERGY + "cpu2/ps:600000/power", 178 * unitsPerMilliwatt + "");
        put(ENERGY + "cpu2/ps:1800000/power", 1130 * unitsPerMilliwatt + "");
    }

    private void cluster(String list, int capacity, String frequencies) throws IOException {
        CpuSet cpus = CpuSet.parse(list);
        String policy = "cpufreq/policy" + cpus.get(0);
        put(CPU + policy + "/related_cpus", list.replace('-', ' '));
        put(CPU + policy + "/scaling_available_frequencies", frequencies);
        for (int cpu : cpus.stream().toArray()) {
            String own = CPU + "cpu" + cpu + "/";
            put(own + "cpu_capacity", capacity + "");
            put(own + "topology/physical_package_id", "0");
            put(own + "topology/core_cpus_list", cpu + "");
            put(own + "cache/index0/level", "1");
            put(own + "cache/index0/shared_cpu_list", cpu + "");
            put(own + "cache/index2/level", "2");
            put(own + "cache/index2/shared_cpu_list", list);
            Files.createSymbolicLink(folder.resolve(own + "cpufreq"), Path.of("../" + policy));
        }
    }

    private void put(String path, String content) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), content + "\n");
    }

    private static int[] capacities(Platform board) {
        return board.allCpus().stream().map(new DmipsCapacity(board)::of).toArray();
    }
}
