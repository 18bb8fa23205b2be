package org.capsim.formats.internal.sysfs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.formats.internal.archive.PackedFile;
import org.capsim.formats.internal.text.Messages;
import org.capsim.formats.internal.text.Text;

/**
 * The files of a /sys that describe its CPUs and its settings. Each is kept under the end of its path, such as {@code
 * cpu0/topology/core_cpus_list}, so it does not matter from which folder a copy starts.
 */
final class SysFiles {
    private static final int MAX_FILE_BYTES = 1 << 16;
    private static final int MAX_CHARS = 8 << 20;
    private static final int LONGEST_PATH = 1024;

    private static final String TUNABLES = "(?:schedutil|ondemand|conservative|sched_pixel|walt)/\\w{1,40}";
    private static final String POLICY_FILES =
            "(?:related_cpus|affected_cpus|scaling_(?:available|boost)_frequencies|scaling_(?:driver|governor|min_freq|max_freq|setspeed)|"
                    + TUNABLES
                    + "|cpuinfo_(?:min_freq|max_freq|transition_latency)|base_frequency|energy_performance_preference|stats/time_in_state)";
    private static final Pattern WANTED = Pattern.compile("(?:^|/)("
            + "energy_model/(?:cpu|pd)\\d{1,4}/(?:cpus|flags|units|[pc]s:\\d{1,10}/(?:power|cost))"
            + "|cpu\\d{1,4}/(?:online|cpu_capacity|uevent|acpi_cppc/(?:highest_perf|nominal_freq)"
            + "|topology/(?:physical_package_id|(?:cluster_cpus|core_cpus|thread_siblings|package_cpus|core_siblings)(?:_list)?)"
            + "|cache/index\\d{1,2}/(?:level|shared_cpu_list|shared_cpu_map)"
            + "|cpuidle/state\\d/(?:name|latency|residency|power|disable)|cpufreq/" + POLICY_FILES + ")"
            + "|policy\\d{1,4}/" + POLICY_FILES
            + "|cpufreq/" + TUNABLES
            + "|(?<=^|cpu/)(?:isolated|intel_pstate/(?:status|no_turbo|max_perf_pct)|cpuidle/current_\\w{1,20})|debug/sched/\\w{1,40}"
            + "|proc/(?:config|sys/kernel/(?:osrelease|sched_\\w{1,40}))|cgroups/[^/]{1,255}/[\\w.]{1,40}"
            + "|thermal_zone\\d{1,4}/(?:type|mode|policy|sustainable_power|trip_point_\\d{1,3}_(?:temp|type|hyst)|cdev\\d{1,4}(?:/type|_trip_point|_weight))"
            + "|node\\d{1,4}/cpu(?:list|map)|node/has_cpu"
            + "|cpu_atom/cpus|modalias|(?<=^|cpu/)present|base/(?:compatible|model)|proc/cpuinfo)$");

    private final String source;
    private final NavigableMap<String, String> files = new TreeMap<>();
    private long chars;

    SysFiles(String source) {
        this.source = source;
    }

    static SysFiles in(PackedFile tar) {
        SysFiles files = new SysFiles(tar.source());
        tar.forEachFile((path, content) -> {
            Optional<String> key = key(path);
            if (key.isPresent()) {
                files.add(key.get(), content);
            }
        });
        return files;
    }

    /** Returns the key under which the file at {@code path} is kept; empty if it is of no use. */
    static Optional<String> key(String path) {
        Matcher wanted = WANTED.matcher(path.substring(Math.max(0, path.length() - LONGEST_PATH)));
        return wanted.find() ? Optional.of(wanted.group(1)) : Optional.empty();
    }

    void add(String key, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        // Of cpuinfo, which repeats itself for each CPU, the start will do.
        if (bytes.length > MAX_FILE_BYTES && !key.equals("proc/cpuinfo")) {
            throw error(key, "is larger than any file of /sys; capture the board again");
        }
        StringWriter decoded = new StringWriter();
        Text.reader(new ByteArrayInputStream(bytes)).transferTo(decoded);
        // Zero bytes part the strings of a device tree, and pad a file for which /sys reported a whole page to tar.
        String text = decoded.toString().replace('\0', '\n').strip();
        // Every device has a modalias; that of the CPUs is told by its content.
        boolean foreign = key.equals("modalias") && !text.startsWith("cpu:");
        if (!text.isEmpty() && !text.equals("<unknown>") && !foreign) {
            files.put(key, text);
            chars += key.length() + text.length();
        }
        if (chars > MAX_CHARS) {
            throw error("holds more than the limit of " + (MAX_CHARS >> 20) + " MiB about its CPUs; capture one board");
        }
    }

    /** Returns the distinct names that follow {@code prefix} in the keys, up to the next slash. */
    List<String> below(String prefix) {
        return files.subMap(prefix, prefix + Character.MAX_VALUE).keySet().stream()
                .map(key -> key.substring(prefix.length()).split("/", -1)[0])
                .distinct()
                .toList();
    }

    Optional<String> text(String key) {
        return Optional.ofNullable(files.get(key));
    }

    /** Returns the file's numbers, each of which must lie in a range; none if the file is absent. */
    List<Integer> numbers(String key, int min, int max) {
        return text(key).stream()
                .flatMap(text -> Arrays.stream(text.split("\\s+", -1)))
                .map(word -> number(key, word, min, max))
                .toList();
    }

    Optional<Integer> number(String key, int min, int max) {
        return numbers(key, min, max).stream().findFirst();
    }

    int number(String key, String word, int min, int max) {
        if (word.matches("-?[0-9]{1,10}") && Long.parseLong(word) >= min && Long.parseLong(word) <= max) {
            return Integer.parseInt(word);
        }
        throw error(key, "holds " + Messages.quote(word) + "; it should be a whole number from " + min + " to " + max);
    }

    /** Reads a list of CPUs in either of the kernel's forms: {@code 0-3} or {@code 0 1 2 3}. */
    Optional<CpuSet> cpus(String key) {
        return text(key).map(text -> {
            try {
                return CpuSet.parse(text.replaceAll("\\s+", ","));
            } catch (InputException e) {
                throw error(key, "holds " + Messages.quote(text) + "; it should be a CPU list like 0-3,6");
            }
        });
    }

    /** Reads a set of CPUs from its list or, where a copy lacks that, from its mask, such as {@code 00000000,000000f0}. */
    Optional<CpuSet> cpus(String listKey, String maskKey) {
        return cpus(listKey)
                .or(() -> text(maskKey).map(text -> {
                    String digits = text.replace(",", "").replaceFirst("^0+(?=.)", "");
                    if (!digits.matches("\\p{XDigit}+") || digits.length() > CpuSet.MAX_CPUS / 4) {
                        throw error(maskKey, "holds " + Messages.quote(text) + "; it should be a CPU mask like f0");
                    }
                    BigInteger mask = new BigInteger(digits, 16);
                    return CpuSet.of(IntStream.range(0, mask.bitLength())
                            .filter(mask::testBit)
                            .toArray());
                }));
    }

    /** Reads one of the kernel's unsigned numbers, which holds 0 or all ones where the driver has no figure. */
    OptionalInt figure(String key) {
        return text(key).filter(text -> !text.matches("0|-1|4294967295|18446744073709551615")).stream()
                .mapToInt(text -> number(key, text, 1, Integer.MAX_VALUE))
                .findFirst();
    }

    InputException error(String key, String message) {
        return error(key + " " + message);
    }

    InputException error(String message) {
        return new InputException(located(message));
    }

    /** Puts the name of the copy in front of a message. */
    String located(String message) {
        return source + ": " + message;
    }
}
