package org.capsim.kernel.internal.cpuidle;

import java.util.List;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.IdleState;
import org.capsim.api.cpuidle.IdleCpu;
import org.capsim.api.cpuidle.IdleGovernor;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** The built-in idle governors, as the kernel's plugin offers them. */
public final class IdleGovernors {
    private static final String NONE = "none";

    public static final List<Option<?>> OPTIONS = List.of(Menu.WEIGHS_LATENCY, Teo.STARTS_FROM);
    public static final List<Extension<?>> EXTENSIONS = List.of(
            ExtensionPoint.CPUIDLE
                    .offer(
                            "menu",
                            Menu.class,
                            "Predicts the length of a sleep from the next timer and from the last sleeps.")
                    .asDefault(),
            ExtensionPoint.CPUIDLE.offer(
                    "teo", Teo.class, "Goes by the next timer, unless most sleeps have been cut short."),
            ExtensionPoint.CPUIDLE.offer(NONE, NoStates.class, "Uses no idle states, so that CPUs wake at once."));

    private IdleGovernors() {}

    /** Returns the states that a CPU may enter. Where the board gives none, a governor that is asked for by name has WFI. */
    public static List<IdleState> statesInUse(BoardCpu cpu, Settings settings) {
        String picked = settings.decisions().get(ExtensionPoint.CPUIDLE.name());
        if (NONE.equals(picked)) {
            return List.of();
        }
        return picked != null && cpu.idleStates().isEmpty() ? List.of(IdleState.WFI) : cpu.idleStates();
    }

    static final class NoStates implements IdleGovernor {
        @Override
        public int select(IdleCpu cpu) {
            return 0;
        }
    }
}
