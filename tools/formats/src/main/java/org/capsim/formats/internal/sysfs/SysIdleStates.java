package org.capsim.formats.internal.sysfs;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.capsim.api.board.IdleState;
import org.capsim.formats.internal.text.Messages;

/** The idle states under a CPU's {@code cpuidle}. */
final class SysIdleStates {
    private static final int MICROWATTS_IN_A_MILLIWATT = 1000;

    private SysIdleStates() {}

    /** /sys shows only the latency that governors see, so all of it is taken to be spent on the way out. */
    static List<IdleState> of(SysFiles files, String cpuFolder, Consumer<String> note) {
        List<IdleState> states = new ArrayList<>();
        for (String state : files.below(cpuFolder + "cpuidle/")) {
            String folder = cpuFolder + "cpuidle/" + state + "/";
            String name = Messages.oneLine(files.text(folder + "name").orElse(state));
            if (files.text(folder + "latency").isEmpty()
                    || files.text(folder + "residency").isEmpty()) {
                note.accept("the idle state " + name + " is left out, as the copy lacks its latency or residency");
            } else if (!states.isEmpty()
                    && files.text(folder + "disable").orElse("0").equals("1")) {
                note.accept("the idle state " + name + " was switched off, and is left out");
            } else {
                int latency = time(files, folder + "latency");
                states.add(new IdleState(
                        name, 0, latency, time(files, folder + "residency"), latency, false, power(files, folder)));
            }
        }
        return states;
    }

    private static int time(SysFiles files, String key) {
        return files.number(key, 0, IdleState.MAX_MICROSECONDS).orElseThrow();
    }

    /** Few drivers state a power. The others leave 0, or a huge or negative number that only orders the states. */
    private static OptionalLong power(SysFiles files, String folder) {
        return files.text(folder + "power").filter(text -> text.matches("[1-9]\\d{0,3}")).stream()
                .mapToLong(milliwatts -> Long.parseLong(milliwatts) * MICROWATTS_IN_A_MILLIWATT)
                .findFirst();
    }
}
