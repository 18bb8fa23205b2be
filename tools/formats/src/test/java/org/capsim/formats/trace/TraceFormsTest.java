package org.capsim.formats.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.capsim.api.InputException;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.formats.TestTopology;
import org.capsim.formats.Workloads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One scenario, with awkward thread names, as each tool prints it. */
class TraceFormsTest {
    private static final String FTRACE = """
            # tracer: nop
              <idle>-0  [002] d..2. 5.000000: sched_switch: prev_comm=swapper/2 prev_pid=0 prev_prio=120 prev_state=R ==> next_comm=Jit pool-1 next_pid=1 next_prio=120
            Jit pool-1-1  [002] d..2. 5.001000: sched_wakeup: comm=a:2 [b] pid=8 prio=110 target_cpu=002
            Jit pool-1-1  [002] d..2. 5.002000: sched_switch: prev_comm=Jit pool-1 prev_pid=1 prev_prio=120 prev_state=R+ ==> next_comm=a:2 [b] next_pid=8 next_prio=110
             a:2 [b]-8  [002] d..2. 5.003000: sched_switch: prev_comm=a:2 [b] prev_pid=8 prev_prio=110 prev_state=S ==> next_comm=Jit pool-1 next_pid=1 next_prio=120
            Jit pool-1-1  [002] d..2. 5.004000: sched_switch: prev_comm=Jit pool-1 prev_pid=1 prev_prio=120 prev_state=S ==> next_comm=swapper/2 next_pid=0 next_prio=120
            """;

    private static final String TRACE_CMD = """
            cpus=4
              <idle>-0  [002] 5.000000: sched_switch:         swapper/2:0 [120] R ==> Jit pool-1:1 [120]
            Jit pool-1-1  [002] 5.001000: sched_wakeup:         a:2 [b]:8 [110] success=1 CPU:002
            Jit pool-1-1  [002] 5.002000: sched_switch:         Jit pool-1:1 [120] R ==> a:2 [b]:8 [110]
             a:2 [b]-8  [002] 5.003000: sched_switch:         a:2 [b]:8 [110] S ==> Jit pool-1:1 [120]
            Jit pool-1-1  [002] 5.004000: sched_switch:         Jit pool-1:1 [120] S ==> swapper/2:0 [120]
            """;

    private static final Workload EXPECTED = Workloads.parse("""
            {"tasks": {
              "Jit pool-1": {"loop": 1, "phases": {"p1": {"run": 1000, "sem_post": "Jit pool-1 > a:2 [b]", "run": 2000}}},
              "a:2 [b]": {"loop": 1, "priority": -10, "phases": {"p1": {"sem_wait": "Jit pool-1 > a:2 [b]", "run": 1000}}}
            }}""", "expected");

    private static final byte[] TRACE_DAT = "\027\bDtracing6\0".getBytes(ISO_8859_1);

    private final TraceImport options = TraceImport.recordedOn(TestTopology.BIG_LITTLE);

    @TempDir
    Path folder;

    static List<String> forms() {
        String perfHead = "(?m)^(.*)-(\\d+)  (\\[002\\]) (?:d..2. )?(\\S+) ";
        return List.of(
                FTRACE,
                FTRACE.replace("\n", "\r\n"),
                FTRACE.replace("\n", "\r"),
                FTRACE.replace(" d..2.", ""),
                FTRACE.replace("  [002] d..2.", " (-----) [002] d..2"),
                FTRACE.replace("  [002]", " (  549) [002]"),
                FTRACE.replace("[002] d..2.", "  2d..2.").replace("000: ", "000000: "),
                FTRACE.replace("=R+ ==>", "=4096").replace("=R ==>", "=0").replace("=S ==>", "=1"),
                FTRACE + "dummy-0000  [000] 0.0: 0: trace_event_clock_sync: parent_ts=0.0",
                FTRACE.replaceAll(perfHead, "$1 $2 $3 $4 sched:"),
                FTRACE.replaceAll("\\[002\\] d..2. 5.0*(\\d+):", "2d..2. $1us+:"),
                verbose(),
                FTRACE.replaceAll("(?m)^(.*)  \\[002\\] d..2. (\\S+): (.*)", "$2 |   2) $1 |   /* $3 */"),
                TRACE_CMD,
                TRACE_CMD.replaceAll("(?m)^(?!cpus)", "instance: "),
                TRACE_CMD.replaceAll(perfHead, "$1  7/$2 $3 $4     1 sched:"),
                "<!DOCTYPE html>\n<script>" + "x".repeat(200_000) + "</script>\n<script class=\"trace-data\">\n"
                        + FTRACE,
                "<html>\n<script>var linuxPerfData = \"\\\n" + FTRACE.replace("\n", "\\n\\\n") + "\";",
                "{\"traceEvents\": [], \"systemTraceEvents\": \"" + FTRACE.replace("\n", "\\n") + "\"}");
    }

    /** ftrace's options {@code latency-format} and {@code verbose}, whose time is in hexadecimal microseconds. */
    private static String verbose() {
        return Pattern.compile("-(\\d+)  \\[002\\] d..2. 5.(\\d+):")
                .matcher(FTRACE)
                .replaceAll(found -> String.format(
                        Locale.ROOT,
                        " %s   2 1 00000002 0000002a [%08x] 0.000ms (+0.004ms):",
                        found.group(1),
                        5_000_000 + Integer.parseInt(found.group(2))));
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("forms")
    void everyTextFormGivesTheSameWorkload(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8))).isEqualTo(EXPECTED.tasks());
    }

    @Test
    void packingAndEncodingChangeNothing() throws IOException {
        ByteArrayOutputStream atrace = new ByteArrayOutputStream();
        atrace.writeBytes("capturing trace... done\nTRACE:\n".getBytes(UTF_8));
        try (OutputStream packer = new DeflaterOutputStream(atrace)) {
            packer.write(FTRACE.getBytes(UTF_8));
        }

        assertThat(read(atrace.toByteArray())).isEqualTo(EXPECTED.tasks());
        assertThat(read(gzip(FTRACE.getBytes(UTF_8)))).isEqualTo(EXPECTED.tasks());
        assertThat(read(FTRACE.getBytes(UTF_16))).isEqualTo(EXPECTED.tasks());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aTraceDatGoesThroughTraceCmd() throws IOException {
        Path program = Files.writeString(
                folder.resolve("trace-cmd"), "#!/bin/sh\ncat <<'E'\nLinux juno 5.10.0 aarch64\n" + TRACE_CMD + "E\n");
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        options.traceCmd(program);

        assertThat(read(TRACE_DAT)).isEqualTo(EXPECTED.tasks());
        assertThat(options.reconstruct(folder.resolve("trace")).settings().decisions())
                .containsEntry("kernel", "5.10");

        Files.writeString(program, Files.readString(program) + "exit 1\n");
        assertThat(options.read(folder.resolve("trace")).workload().warnings())
                .singleElement()
                .asString()
                .contains("trace-cmd failed part of the way");

        Files.writeString(program, "#!/bin/sh\nexit 1\n");
        assertRefused(TRACE_DAT, "trace-cmd cannot read this file");
    }

    @Test
    void aBinaryFormGetsTheCommandThatConvertsIt() {
        options.traceCmd(folder.resolve("not-installed"));

        assertRefused(TRACE_DAT, "convert it with 'trace-cmd report");
        assertRefused("PERFILE2\0\0".getBytes(UTF_8), "convert it with 'perf script");
        assertRefused(new byte[100], "binary data of no known kind");
    }

    @Test
    void aDamagedOrUnsuitableTraceSaysWhy() throws IOException {
        assertRefused(Arrays.copyOf(gzip(FTRACE.getBytes(UTF_8)), 100), "cut short");
        assertRefused(new byte[0], "has no sched_switch events");
        assertRefused(FTRACE.replace(" 5.00", " 500").getBytes(UTF_8), "trace:2: cannot read");
        assertRefused(FTRACE.replace("[002]", "[004]").getBytes(UTF_8), "trace:2: the trace has CPU 4");
        assertRefused((FTRACE + FTRACE.replace(" 5.0", " 1.0")).getBytes(UTF_8), "trace:8: time goes back");
    }

    @Test
    void threadsAreLimited() throws IOException {
        Path file = folder.resolve("long");
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int i = 1; i <= 100_001; i++) {
                out.write("a-1 [0] 1." + (100_000 + i) + ": sched_switch: a:" + i + " [120] S ==> i:0 [120]\n");
            }
        }

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> options.read(file))
                .withMessageContaining("limit of 100000 threads");
    }

    /** Returns what the tasks do. Only some forms say which process a thread is of. */
    private List<TaskSpec> read(byte[] bytes) throws IOException {
        return options.read(Files.write(folder.resolve("trace"), bytes)).workload().tasks().stream()
                .map(task -> new TaskSpec(
                        task.name(), task.instances(), task.delayNs(), task.loops(), task.request(), task.phases()))
                .toList();
    }

    private void assertRefused(byte[] bytes, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(bytes))
                .withMessageContaining(message);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream packer = new GZIPOutputStream(packed)) {
            packer.write(bytes);
        }
        return packed.toByteArray();
    }
}
