package org.capsim.analysis.internal.board;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToLongFunction;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.api.board.BoardCpu;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;

/** The board report for programs. */
public final class BoardJson {
    private static final int SCHEMA_VERSION = 1;

    private BoardJson() {}

    public static String render(Platform board, Topology topology, List<String> notes) {
        return JsonText.document(SCHEMA_VERSION, json -> {
            json.writeStringField("board", topology.board());
            json.writeStringField("architecture", topology.architecture());
            json.writeStringField("provenance", board.provenance());
            JsonText.cpus(json, "online", topology.online());
            numbers(json, "capacity", topology.cpus(), CpuTopology::capacity);
            numbers(json, "speed", topology.cpus(), CpuTopology::speed);
            json.writeArrayFieldStart("policies");
            for (FrequencyPolicy policy : topology.policies()) {
                policy(json, policy, board);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("idleStates");
            for (BoardCpu cpu : board.cpus()) {
                idleStates(json, cpu.idleStates());
            }
            json.writeEndArray();
            json.writeArrayFieldStart("domains");
            for (CpuTopology cpu : topology.cpus()) {
                domains(json, cpu.domains());
            }
            json.writeEndArray();
            json.writeBooleanField("asymmetricCapacity", topology.asymmetricCapacity());
            json.writeBooleanField("eas", topology.energyAware());
            json.writeArrayFieldStart("rootDomains");
            for (RootDomain root : topology.rootDomains()) {
                rootDomain(json, root);
            }
            json.writeEndArray();
            JsonText.strings(json, "notes", notes);
        });
    }

    private static void policy(JsonGenerator json, FrequencyPolicy policy, Platform board) throws IOException {
        json.writeStartObject();
        JsonText.cpus(json, "cpus", policy.cpus());
        numbers(json, "khz", policy.states(), State::khz);
        numbers(json, "performance", policy.states(), State::performance);
        FrequencyDomain domain = board.frequencyDomain(policy.cpus().get(0)).orElseThrow();
        if (domain.hasVoltages()) {
            numbers(
                    json,
                    "microvolts",
                    policy.states(),
                    state -> domain.pointAt(state.khz()).microvolts());
        }
        ifKnown(
                json,
                "dynamicPowerCoefficient",
                board.cpus().get(policy.cpus().get(0)).dynamicPowerCoefficient());
        ifKnown(json, "transitionLatencyNs", domain.transitionLatencyNs());
        if (policy.states().get(0).microwatts() > 0) {
            numbers(json, "microwatts", policy.states(), State::microwatts);
        }
        if (policy.hasEnergyModel()) {
            numbers(json, "cost", policy.states(), State::cost);
            numbers(
                    json,
                    "inefficientKhz",
                    policy.states().stream().filter(State::inefficient).toList(),
                    State::khz);
        }
        json.writeEndObject();
    }

    private static void idleStates(JsonGenerator json, List<IdleState> states) throws IOException {
        json.writeStartArray();
        for (IdleState state : states) {
            json.writeStartObject();
            json.writeStringField("name", state.name());
            json.writeNumberField("entryLatencyUs", state.entryLatencyUs());
            json.writeNumberField("exitLatencyUs", state.exitLatencyUs());
            json.writeNumberField("wakeupLatencyUs", state.wakeupLatencyUs());
            json.writeNumberField("minResidencyUs", state.minResidencyUs());
            json.writeBooleanField("stopsTimer", state.stopsTimer());
            if (state.microwatts().isPresent()) {
                json.writeNumberField("microwatts", state.microwatts().getAsLong());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void domains(JsonGenerator json, List<SchedDomain> domains) throws IOException {
        json.writeStartArray();
        for (SchedDomain domain : domains) {
            json.writeStartObject();
            json.writeStringField("level", domain.level());
            JsonText.cpus(json, "cpus", domain.cpus());
            JsonText.strings(
                    json, "flags", domain.flags().stream().map(DomainFlag::name).toList());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void rootDomain(JsonGenerator json, RootDomain root) throws IOException {
        json.writeStartObject();
        JsonText.cpus(json, "cpus", root.cpus());
        json.writeBooleanField("eas", root.energyAware());
        json.writeStringField("easObstacle", root.easObstacle().orElse(null));
        json.writeEndObject();
    }

    private static void ifKnown(JsonGenerator json, String key, OptionalInt figure) throws IOException {
        if (figure.isPresent()) {
            json.writeNumberField(key, figure.getAsInt());
        }
    }

    private static <T> void numbers(JsonGenerator json, String key, List<T> items, ToLongFunction<T> figure)
            throws IOException {
        json.writeFieldName(key);
        json.writeArray(items.stream().mapToLong(figure).toArray(), 0, items.size());
    }
}
