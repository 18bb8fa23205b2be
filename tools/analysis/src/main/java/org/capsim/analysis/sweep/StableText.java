package org.capsim.analysis.sweep;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.CpuPlace;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.OperatingPoint;
import org.capsim.api.board.X86Figures;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;

/**
 * Spells out the values from which a point's id is made. Ids are stored in users' files, so the text of a value must not
 * change when its record grows: a component that the first release lacked appears only if it says something.
 */
final class StableText {
    private static final Map<Class<?>, List<String>> FIRST_COMPONENTS = Map.ofEntries(
            first(BoardCpu.class, "place capacityDmipsMhz workPerMhz x86"),
            first(CpuPlace.class, "socket cluster core cache"),
            first(X86Figures.class, "highestPerf baseKhz turboKhz efficiencyCore"),
            first(FrequencyDomain.class, "cpus points boostKhz"),
            first(OperatingPoint.class, "khz microwatts"),
            first(Settings.class, "architecture classes governor decisions options cpusets offline caps taskGroups"),
            first(TaskGroup.class, "path utilMin utilMax"),
            first(FrequencyCap.class, "from cpu khz source"),
            first(TaskSpec.class, "name instances delayNs loops request phases"),
            first(Phase.class, "name loops request actions"),
            first(Action.AwaitTimer.class, "name periodNs absolute"),
            first(SchedRequest.class, "policy priority reservation utilMin utilMax cpus taskGroup"),
            first(Reservation.class, "runtimeNs deadlineNs periodNs"),
            first(Workload.Logging.class, "basename cumulativeSlack nanosPerIteration"));

    /** What the governor's flag changes, {@link PointIds} covers. The others refine a figure that the text has already. */
    private static final Set<String> COVERED = Set.of("governorChosen", "boostPoints", "transitionDelayUs");

    /** The texts of what is unset, empty, zero or false. */
    private static final Pattern BLANK = Pattern.compile("Optional\\w*\\.empty|\\[]|\\{}|0|false|");

    private StableText() {}

    static String of(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(StableText::of).toList().toString();
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(StableText::of).toString();
        }
        List<String> first = FIRST_COMPONENTS.get(value.getClass());
        return first == null ? value.toString() : ofRecord(value, first);
    }

    private static String ofRecord(Object value, List<String> first) {
        StringJoiner text = new StringJoiner(", ", value.getClass().getSimpleName() + "[", "]");
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            Object part = read(component, value);
            boolean usualShares = component.getName().equals("shares") && part.equals(TaskGroup.DEFAULT_SHARES);

            boolean covered = COVERED.contains(component.getName());
            if (first.contains(component.getName()) || !(isDefault(part) || usualShares || covered)) {
                text.add(component.getName() + "=" + of(part));
            }
        }
        return text.toString();
    }

    private static boolean isDefault(Object value) {
        return value instanceof Enum<?> constant
                ? constant.equals(constant.getDeclaringClass().getEnumConstants()[0])
                : BLANK.matcher(value.toString()).matches();
    }

    private static Object read(RecordComponent component, Object owner) {
        try {
            return component.getAccessor().invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the records of the API are public", e);
        }
    }

    private static Map.Entry<Class<?>, List<String>> first(Class<?> type, String components) {
        return Map.entry(type, List.of(components.split(" ", -1)));
    }
}
