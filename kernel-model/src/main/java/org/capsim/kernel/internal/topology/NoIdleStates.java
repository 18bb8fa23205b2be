package org.capsim.kernel.internal.topology;

import java.util.List;
import org.capsim.api.Settings;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.IdleState;
import org.capsim.api.cpuidle.IdleCpu;
import org.capsim.api.cpuidle.IdleGovernor;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** The choice of having no cpuidle driver. No CPU then has a state, so this governor is never asked. */
public final class NoIdleStates implements IdleGovernor {
    public static final Extension<IdleGovernor> EXTENSION =
            ExtensionPoint.CPUIDLE.offer("none", NoIdleStates.class, "Uses no idle states, so that CPUs wake at once.");

    /** Returns the states that a CPU may enter. Where the board gives none, a governor that is asked for by name has WFI. */
    static List<IdleState> statesInUse(BoardCpu cpu, Settings settings) {
        String picked = settings.decisions().get(ExtensionPoint.CPUIDLE.name());
        if (EXTENSION.name().equals(picked)) {
            return List.of();
        }
        return picked != null && cpu.idleStates().isEmpty() ? List.of(IdleState.WFI) : cpu.idleStates();
    }

    @Override
    public int select(IdleCpu cpu) {
        return 0;
    }
}
