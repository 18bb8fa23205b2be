package org.capsim.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.capsim.boards.BoardCommands.json;
import static org.capsim.boards.BoardCommands.refusal;
import static org.capsim.boards.BoardCommands.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.capsim.api.CpuQuota;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.formats.settings.SettingsFile;
import org.capsim.support.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One capture reproduces a device: the script is run on a made-up machine, and its settings are exported and used. */
class CapturedSettingsTest {
    private static final String CPU = "sys/devices/system/cpu/";

    @TempDir
    Path machine;

    private void put(String path, Object text) throws IOException {
        Files.createDirectories(machine.resolve(path).getParent());
        Files.writeString(machine.resolve(path), text + "\n");
    }

    private void policy(int cpu, int capacity, String governor) throws IOException {
        String folder = CPU + "cpu" + cpu + "/";
        put(folder + "cpu_capacity", capacity);
        put(folder + "cpufreq/related_cpus", cpu);
        put(folder + "cpufreq/scaling_available_frequencies", "500000 1000000 1500000");
        put(folder + "cpufreq/scaling_governor", governor);
        put(folder + "cpufreq/scaling_min_freq", 500_000);
        put(folder + "cpufreq/scaling_max_freq", 1_500_000);
    }

    private Path capture() throws Exception {
        Path tar = machine.resolve("phone.tar");
        assertThat(new ProcessBuilder(
                                "sh",
                                "scripts/capture-board.sh",
                                machine.resolve("sys").toString())
                        .redirectOutput(tar.toFile())
                        .start()
                        .waitFor())
                .isZero();
        return tar;
    }

    private Command export() throws Exception {
        return run("platform " + capture() + " --export-settings " + machine.resolve("out.json"));
    }

    private Settings exported() {
        return SettingsFile.read(machine.resolve("out.json"), Settings.DEFAULT).settings();
    }

    @Test
    void aVendorsGovernorGivesItsKernelAway() throws Exception {
        policy(0, 400, "sched_pixel");
        policy(1, 1024, "sched_pixel");
        policy(2, 1024, "sched_pixel");
        put(CPU + "cpu2/cpufreq/sched_pixel/down_rate_limit_us", 7000);
        put("proc/sys/kernel/osrelease", "5.10.43-android12-by-owner");

        export();

        assertThat(exported().decisions()).containsEntry("kernel", "pixel");
        assertThat(exported().options()).containsEntry("cpu2.down_rate_limit_us", "7000");
    }

    @Test
    void theSettingsInForceAreWrittenAndThoseAtTheirDefaultsAreLeftOut() throws Exception {
        policy(0, 400, "ondemand");
        policy(1, 1024, "interactive");
        policy(2, 1024, "schedutil");
        put(CPU + "cpu1/cpufreq/scaling_min_freq", 1_000_000);
        put(CPU + "cpu2/cpufreq/scaling_max_freq", 1_000_000);
        put(CPU + "cpu2/cpufreq/schedutil/rate_limit_us", 500);
        put(CPU + "cpufreq/ondemand/up_threshold", 63);
        put(CPU + "cpuidle/current_governor_ro", "teo");
        put(CPU + "isolated", 2);
        put("sys/kernel/debug/sched/features", "GENTLE_FAIR_SLEEPERS NO_UTIL_EST NO_HRTICK");
        put("proc/sys/kernel/osrelease", "5.10.43-android12-by-owner");
        put("proc/sys/kernel/sched_rt_runtime_us", 950_000);
        put("proc/sys/kernel/sched_util_clamp_min_rt_default", 0);
        put("proc/sys/kernel/sched_schedstats", 1);
        put("boot/config-5.10.43-android12-by-owner", "CONFIG_LOCALVERSION=\"owner\"\nCONFIG_HZ=300");
        put("dev/cpuctl/background/cpu.shares", 52);
        put("dev/cpuctl/background/cpu.cfs_quota_us", -1);
        put("dev/cpuctl/background/cpu.uclamp.max", "50.00");
        put("dev/cpuset/background/cpus", 0);
        put("dev/cpuset/top-app/cpus", "0-2");

        Command ended = export();

        assertThat(ended.err()).contains("'interactive' is not modelled");
        assertThat(exported())
                .isEqualTo(Settings.DEFAULT
                        .withKernel("android-5.10")
                        .withDecision("cpuidle", "teo")
                        .withOption("hz", "300")
                        .withOption("UTIL_EST", "0")
                        .withOption("sched_util_clamp_min_rt_default", "0")
                        .withIsolated(CpuSet.of(2))
                        .withPolicyOption(0, "governor", "ondemand")
                        .withPolicyOption(0, "up_threshold", "63")
                        .withPolicyOption(1, "governor", "schedutil")
                        .withPolicyOption(2, "governor", "schedutil")
                        .withPolicyOption(2, "rate_limit_us", "500")
                        .withFloor(FrequencyFloor.of(1, 1_000_000))
                        .withCap(FrequencyCap.of(2, 1_000_000))
                        .withTaskGroup(TaskGroup.of("/background")
                                .withShares(52)
                                .withClamps(0, 512)
                                .withCpus(CpuSet.of(0))));
        assertThat(json("run light.json --platform " + machine.resolve("phone.tar") + " --settings "
                                + machine.resolve("out.json"))
                        .path("warnings"))
                .isEmpty();
    }

    @Test
    void aCaptureNamesNoUserProgramOrBuilder() throws Exception {
        policy(0, 1024, "schedutil");
        put("proc/sys/kernel/osrelease", "6.12.9-owner");
        put("proc/sys/kernel/hostname", "owner");
        put("boot/config-6.12.9-owner", "CONFIG_LOCALVERSION=\"owner\"\nCONFIG_HZ=1000");
        put("sys/fs/cgroup/owner.service/cpu.weight", 5);
        put("sys/fs/cgroup/user.slice/owner/cpu.weight", 5);
        put("sys/fs/cgroup/user.slice/cpu.max", "20000 100000");

        assertThat(export().err()).isEmpty();
        assertThat(Files.readString(machine.resolve("phone.tar"), StandardCharsets.ISO_8859_1))
                .doesNotContain("-owner", "owner\"", "owner.service", "/owner");
        assertThat(exported().taskGroup("/user.slice").quota()).hasValue(new CpuQuota(20_000, 100_000, 0));
    }

    @Test
    void intelPstatesPowersaveIsNotTakenForCpufreqs() throws Exception {
        policy(0, 1024, "powersave");
        put(CPU + "cpu0/cpufreq/scaling_driver", "intel_pstate");

        assertThat(export().err())
                .contains("'powersave' of intel_pstate", "version is missing", "CONFIG_HZ is not known");
        assertThat(exported().governor()).isEqualTo("schedutil");
    }

    @Test
    void aBoardThatIsNoCaptureHasNoSettings() {
        assertThat(refusal("platform rk3399 --export-settings " + machine.resolve("out.json")))
                .contains("needs a capture");
        assertThat(refusal("platform boot-cpu-1.dtb --export-settings " + machine.resolve("out.json")))
                .contains("holds no settings");
        assertThat(machine).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'governor': 'schedutl'",
                "'sysctl': {'sched_energy_aware': 2}",
                "'kernel': '4.9'",
                "'offline': '9'",
                "'max-freq': {'4': 5}",
                "'set': {'sched_rt_runtime_us': 2000000}",
                "'cgroups': {'/a': {'cpuset.cpus': '9'}}",
                "'policies': {'4': {'governor': 'x'}}"
            })
    void aFaultThatNeedsTheBoardOrThePluginsStillNamesItsLine(String entry) throws IOException {
        put("s.json", ("{'version': 1,\n'hz': 100,\n" + entry + ",\n'isolate': 1}").replace('\'', '"'));

        assertThat(refusal("run light.json --platform rk3399 --settings " + machine.resolve("s.json")))
                .contains("s.json:3:");
    }
}
