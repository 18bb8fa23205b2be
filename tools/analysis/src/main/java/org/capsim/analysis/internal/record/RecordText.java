package org.capsim.analysis.internal.record;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.capsim.analysis.RunRecord;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.FrequencyCap;
import org.capsim.api.FrequencyFloor;
import org.capsim.formats.io.Printable;

/** A {@link RunRecord} for people. The settings are read off their file's form, so that none can be forgotten here. */
public final class RecordText {
    /** The members of a settings file that only group others. */
    private static final List<String> GROUPS = List.of("use", "set", "cgroups");

    private static final int MOST_LIMITS = 4;
    private static final int DIGEST_DIGITS = 12;

    private RecordText() {}

    public static String sentence(RunRecord record) {
        return Printable.line("Run by capsim " + record.version() + " with " + String.join(", ", settings(record))
                + " and "
                + (plugins(record).isEmpty() ? "the built-in plugins" : "the added plugins " + plugins(record)) + ".");
    }

    /** Lists the plugins that are not built in. */
    public static String plugins(RunRecord record) {
        return record.plugins().stream()
                .filter(plugin -> !plugin.isBuiltIn())
                .map(RecordText::plugin)
                .collect(Collectors.joining(", "));
    }

    private static String plugin(RunRecord.Plugin plugin) {
        return plugin.name() + " (" + plugin.origin()
                + (plugin.sha256().isEmpty()
                        ? ""
                        : ", SHA-256 " + plugin.sha256().substring(0, DIGEST_DIGITS)) + ")";
    }

    private static List<String> settings(RunRecord record) {
        Map<String, String> values = new LinkedHashMap<>(Map.of("kernel", record.kernel()));
        try (JsonParser file = RecordJson.tokens(record.settings())) {
            for (JsonToken token = file.nextToken(); token != null; token = file.nextToken()) {
                String key = key(file.getParsingContext());
                if (token.isScalarValue()
                        && !key.equals("version")
                        && !key.equals("kernel")
                        && !key.startsWith("caps.")
                        && !key.startsWith("floors.")) {
                    String separator = key.equals("cpuset") ? "+" : ",";
                    String value = token.isNumeric()
                            ? file.getDecimalValue().stripTrailingZeros().toPlainString()
                            : file.getText();
                    values.merge(key, value, (earlier, later) -> earlier + separator + later);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String> settings = new ArrayList<>();
        values.forEach((key, value) -> settings.add(key + "=" + value));
        settings.removeIf(setting -> setting.endsWith(".cpu.uclamp.min=0") || setting.endsWith(".cpu.uclamp.max=100"));
        settings.addAll(limits(record.settings().caps(), "caps", RecordText::cap));
        settings.addAll(limits(record.settings().floors(), "floors", RecordText::floor));
        return settings;
    }

    /** A trace can imply thousands of limits, which are then only counted. */
    private static <T> List<String> limits(List<T> limits, String plural, Function<T, String> wording) {
        return limits.size() > MOST_LIMITS
                ? List.of(limits.size() + " " + plural + " on frequency")
                : limits.stream().map(wording).toList();
    }

    private static String key(JsonStreamContext place) {
        if (place.inRoot()) {
            return "";
        }
        String above = key(place.getParent());
        String name = place.getCurrentName();
        if (name == null || (place.getParent().inRoot() && GROUPS.contains(name))) {
            return above;
        }
        return above.isEmpty() ? name : above + "." + name;
    }

    private static String cap(FrequencyCap cap) {
        boolean plain = cap.equals(FrequencyCap.of(cap.cpu(), cap.khz()));
        return "cpu" + cap.cpu() + ".max-freq=" + cap.khz()
                + (plain
                        ? ""
                        : " (" + cap.source().name().toLowerCase(Locale.ROOT) + ", from " + Format.time(cap.from())
                                + ")");
    }

    private static String floor(FrequencyFloor floor) {
        return "cpu" + floor.cpu() + ".min-freq=" + floor.khz()
                + (floor.from().isZero() ? "" : " (from " + Format.time(floor.from()) + ")");
    }
}
