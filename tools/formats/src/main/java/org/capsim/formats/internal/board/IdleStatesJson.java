package org.capsim.formats.internal.board;

import static org.capsim.formats.internal.board.BoardMembers.claim;
import static org.capsim.formats.internal.board.BoardMembers.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.OperatingPoint;
import org.capsim.formats.internal.json.JsonValue;
import org.capsim.formats.internal.text.Messages;

/** Reads the {@code idle-states} of a board file. */
final class IdleStatesJson {
    private static final List<String> ENTRY_KEYS = List.of("cpus", "states");
    private static final List<String> STATE_KEYS = List.of(
            "name",
            "entry-latency-us",
            "exit-latency-us",
            "min-residency-us",
            "wakeup-latency-us",
            "local-timer-stop",
            "microwatts");

    /** The longest residency of a state that only stops the clock, as WFI, polling and x86's C1 do. */
    private static final int SHALLOW_US = 5;

    private final BoardMembers members;

    IdleStatesJson(BoardMembers members) {
        this.members = members;
    }

    List<BoardCpu> addTo(List<BoardCpu> described, List<JsonValue> entries) {
        List<BoardCpu> cpus = new ArrayList<>(described);
        Map<Integer, JsonValue> owners = new HashMap<>();
        for (JsonValue entry : entries) {
            members.checkKeys(entry, ENTRY_KEYS);
            List<IdleState> states = states(entry.get("states"));
            claim(entry.get("cpus"), entry, owners, cpus.size()).stream()
                    .forEach(cpu ->
                            cpus.set(cpu, entry.locating(() -> cpus.get(cpu).withIdleStates(states))));
        }
        return cpus;
    }

    /** A list that was copied from a device tree lacks WFI, which the driver adds. */
    private List<IdleState> states(JsonValue list) {
        List<IdleState> states =
                new ArrayList<>(list.elements().stream().map(this::state).toList());
        if (!states.isEmpty() && states.get(0).minResidencyUs() > SHALLOW_US) {
            states.add(0, IdleState.WFI);
        }
        return states;
    }

    private IdleState state(JsonValue state) {
        members.checkKeys(state, STATE_KEYS);
        int entry =
                number(state, "entry-latency-us", 0, IdleState.MAX_MICROSECONDS).orElse(0);
        int exit = state.get("exit-latency-us").asInt(0, IdleState.MAX_MICROSECONDS);
        return new IdleState(
                Messages.oneLine(state.get("name").asString()),
                entry,
                exit,
                state.get("min-residency-us").asInt(0, IdleState.MAX_MICROSECONDS),
                number(state, "wakeup-latency-us", 0, IdleState.MAX_MICROSECONDS)
                        .orElse(Math.min(entry + exit, IdleState.MAX_MICROSECONDS)),
                state.find("local-timer-stop").map(JsonValue::asBoolean).orElse(false),
                state.find("microwatts").stream()
                        .mapToLong(power -> power.asLong(0, OperatingPoint.MAX_MICROWATTS))
                        .findFirst());
    }
}
