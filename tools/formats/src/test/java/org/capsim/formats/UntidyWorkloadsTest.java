package org.capsim.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.capsim.api.InputException;
import org.capsim.api.workload.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UntidyWorkloadsTest {
    private static final String CLEAN = """
            {"tasks": {"caf\u00e9 \u4e16": { // a comment
              "policy": "SCHED_FIFO", "priority": 20, "cpus": [0, 1], "run": 1000}}}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true"
    })
    void anyUnicodeEncodingAndLineEndGivesTheSameWorkload(String charset, boolean marked) throws IOException {
        for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
            String text = (marked ? "\ufeff" : "") + CLEAN.replace("\n", lineEnd);

            assertThat(read(text.getBytes(Charset.forName(charset))).tasks())
                    .isEqualTo(Workloads.parse(CLEAN, "w").tasks());
        }
    }

    @Test
    void letterCaseAndQuotedNumbersChangeNothing() {
        String untidy = CLEAN.replace("SCHED_FIFO", " sched_Fifo")
                .replace("20", "\"20\"")
                .replace("[0, 1]", "[\"1\", 0]")
                .replace("1000", "1e3");

        assertThat(Workloads.parse(untidy, "w")).isEqualTo(Workloads.parse(CLEAN, "w"));
    }

    @Test
    void aLegacyCodePageIsNotGuessed() {
        assertRefused(() -> read("{\n'caf\u00e9': 1}".getBytes(ISO_8859_1)), "w.json:2: is not UTF-8", "save it as");
    }

    @Test
    void whatIsNoReadableFileSaysSo() {
        assertRefused(() -> Workloads.read(folder.resolve("absent.json")), "absent.json: no such file");
        assertRefused(() -> Workloads.read(folder), "is a folder");
        assertRefused(() -> read(new byte[0]), "is empty");
        assertRefused(() -> read(new byte[] {1, 2, 0, 0, 0}), "binary data");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    'run': 1 'sleep': 2                       | 1:27: unexpected '''; a comma
                    'run': '1ms'                              | 1:18: 'run' cannot be '1ms'; give a plain number of microseconds
                    'run': '16.000'                           | the point could also separate thousands
                    'sleep': -1                               | give microseconds, from 0
                    'run': 1e999999999                        | give a plain number
                    'run': [                                  | matches no opening one
                    'run': \u201c1\u201d                      | a typographic quote
                    run: 1                                    | put keys in double quotes
                    'Run': 1                                  | 't' has no event; is 'Run' a slip for 'run'?
                    'loop': 2                                 | 't' has no event; add one
                    'phases': {}                              | 'phases' is empty
                    'run': 1, 'loop': 1.5                     | give a whole number
                    'run': 1, 'instance': -1                  | give a whole number from 0
                    'run': 1, 'policy': 'fifo'                | did you mean 'SCHED_FIFO'?
                    'run': 1, 'priority': 20                  | a nice value from -20 to 19
                    'run': 1, 'policy': 'SCHED_RR', 'priority': 0        | give 1 to 99
                    'run': 1, 'policy': 'SCHED_RR', 'taskgroup': '/a'    | no 'taskgroup' under SCHED_RR
                    'run': 1, 'policy': 'SCHED_DEADLINE'      | Linux needs 0 < dl-runtime
                    'run': 1, 'util_min': 1025                | from -1 to 1024
                    'run': 1, 'util_min': 9, 'util_max': 8    | 'util_min' is above 'util_max'
                    'run': 1, 'cpus': []                      | could run nowhere
                    'run': 1, 'taskgroup': {'path': '/a', 'cpu.max': '25%'} | a quota and a period
                    'run': 1, 'taskgroup': {'path': '/a', 'cpu.max': '10 100000'} | Linux refuses a quota of 10 us
                    'run': 1, 'taskgroup': {'cpu.max': 'max'} | has no 'path'
                    'run': 1, 'taskgroup': 'a'                | starts with /
                    'timer': 16000                            | give an object such as
                    'lock': true                              | give a name in quotes
                    'fork': 'tt'                              | there is no task 'tt' to fork; did you mean 't'?
                    'memrun': {'type': 'read', 'size': 1}     | has no 'count'
                    """)
    void aMistakeGetsItsPlaceAndItsCure(String members, String message) {
        assertRefused(() -> WorkloadsTest.task(members), "w.json:1:", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    {'global': {'duration': 1}}                                    | a fragment
                    {'global': {'duration': __DURATION__}}                         | a template
                    {'global': {'calibration': CALIBRATION_VAL}}                   | a template
                    {'global': {}, 'tasks': {'t': {'exec': 5}}}                    | dropped in 2014
                    {'tasks': {'t': {'phases': {'p': {'duration': 5}}}}}           | a side branch
                    {'resources': {'c': {'type': 'cond'}}, 'tasks': {'t': {'run': 1}}} | rt-app-rs
                    {'cpus': []}                                                   | not an rt-app workload
                    {'Tasks': {}}                                                  | is 'Tasks' a slip
                    [1]                                                            | the top level cannot be a list
                    {'tasks': {'t': {                                              | ends in the middle
                    """)
    void aFileThatIsSomethingElseIsToldWhatItIs(String text, String message) {
        assertRefused(() -> Workloads.parse(text, "w.json"), message);
    }

    @Test
    void sizeNestingAndTheNumberOfValuesAreLimited() throws IOException {
        Path huge = folder.resolve("huge.json");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength((32 << 20) + 1);
        }

        assertRefused(() -> Workloads.read(huge), "limit of 32 MiB");
        assertRefused(() -> Workloads.parse("{'tasks': {" + "'t': {},".repeat(100_001) + "}}", "w"), "100000 tasks");
        assertRefused(() -> Workloads.parse("[".repeat(100_000), "w"), "limit of 64 levels");
        assertRefused(() -> Workloads.parse("[" + "0,".repeat(1_000_000) + "]", "w"), "limit of 1000000 JSON values");
    }

    private Workload read(byte[] bytes) throws IOException {
        return Workloads.read(Files.write(folder.resolve("w.json"), bytes));
    }

    private static void assertRefused(ThrowingCallable call, String... parts) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(call)
                .withMessageContainingAll(parts)
                .withMessageNotContaining("\n");
    }
}
