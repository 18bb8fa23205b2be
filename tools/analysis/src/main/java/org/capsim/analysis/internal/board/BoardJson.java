package org.capsim.analysis.internal.board;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.capsim.analysis.internal.text.JsonText;
import org.capsim.api.CpuSet;
import org.capsim.api.board.FrequencyDomain;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.board.ThermalZone;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.DomainFlag;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.FrequencyPolicy.State;
import org.capsim.api.topology.SchedDomain;
import org.capsim.api.topology.Topology;
import org.jspecify.annotations.Nullable;

/** The board report for programs. */
public record BoardJson(
        String board,
        String architecture,
        String provenance,
        CpuSet online,
        List<Long> capacity,
        List<Long> speed,
        List<PolicyJson> policies,
        List<List<IdleJson>> idleStates,
        List<ZoneJson> thermalZones,
        List<List<DomainJson>> domains,
        boolean asymmetricCapacity,
        boolean eas,
        List<RootJson> rootDomains,
        List<String> notes) {
    private static final int SCHEMA_VERSION = 1;

    record PolicyJson(
            CpuSet cpus,
            List<Long> khz,
            List<Long> performance,
            @Nullable List<Long> microvolts,
            @Nullable Integer dynamicPowerCoefficient,
            @Nullable Integer transitionLatencyNs,
            @Nullable List<Long> microwatts,
            @Nullable List<Long> cost,
            @Nullable List<Long> inefficientKhz,
            @Nullable List<Long> markedByRoundingKhz) {}

    record IdleJson(
            String name,
            long entryLatencyUs,
            long exitLatencyUs,
            long wakeupLatencyUs,
            long minResidencyUs,
            boolean stopsTimer,
            @Nullable Long microwatts) {}

    record ZoneJson(
            String name, int pollingDelayMs, int passiveDelayMs, int sustainableMilliwatts, List<TripJson> trips) {}

    record TripJson(String name, String type, int millidegrees, int hysteresis, List<Long> coolsClocksOfCpus) {}

    record DomainJson(String level, CpuSet cpus, List<String> flags) {}

    record RootJson(CpuSet cpus, boolean eas, Optional<String> easObstacle) {}

    public static String render(Platform board, Topology topology, List<String> notes) {
        return JsonText.document(
                SCHEMA_VERSION,
                new BoardJson(
                        topology.board(),
                        topology.architecture(),
                        board.provenance(),
                        topology.online(),
                        numbers(topology.cpus(), CpuTopology::capacity),
                        numbers(topology.cpus(), CpuTopology::speed),
                        each(topology.policies(), policy -> policy(policy, board)),
                        each(board.cpus(), cpu -> each(cpu.idleStates(), BoardJson::idleState)),
                        each(board.thermalZones(), BoardJson::zone),
                        each(topology.cpus(), cpu -> each(cpu.domains(), BoardJson::domain)),
                        topology.asymmetricCapacity(),
                        topology.energyAware(),
                        each(
                                topology.rootDomains(),
                                root -> new RootJson(root.cpus(), root.energyAware(), root.easObstacle())),
                        notes));
    }

    private static PolicyJson policy(FrequencyPolicy policy, Platform board) {
        FrequencyDomain domain = board.frequencyDomain(policy.cpus().get(0)).orElseThrow();
        List<State> states = policy.states();
        List<State> inefficient = states.stream().filter(State::inefficient).toList();
        return new PolicyJson(
                policy.cpus(),
                numbers(states, State::khz),
                numbers(states, State::performance),
                domain.hasVoltages()
                        ? numbers(states, state -> domain.pointAt(state.khz()).microvolts())
                        : null,
                ifKnown(board.cpus().get(policy.cpus().get(0)).dynamicPowerCoefficient()),
                ifKnown(domain.transitionLatencyNs()),
                states.get(0).microwatts() > 0 ? numbers(states, State::microwatts) : null,
                policy.hasEnergyModel() ? numbers(states, State::cost) : null,
                policy.hasEnergyModel() ? numbers(inefficient, State::khz) : null,
                policy.hasEnergyModel() ? numbers(Roundings.of(policy, domain), State::khz) : null);
    }

    private static IdleJson idleState(IdleState state) {
        return new IdleJson(
                state.name(),
                state.entryLatencyUs(),
                state.exitLatencyUs(),
                state.wakeupLatencyUs(),
                state.minResidencyUs(),
                state.stopsTimer(),
                state.microwatts().isPresent() ? state.microwatts().getAsLong() : null);
    }

    private static ZoneJson zone(ThermalZone zone) {
        return new ZoneJson(
                zone.name(),
                zone.pollingDelayMs(),
                zone.passiveDelayMs(),
                zone.sustainableMilliwatts(),
                each(
                        zone.trips(),
                        trip -> new TripJson(
                                trip.name(),
                                trip.type().name().toLowerCase(Locale.ROOT),
                                trip.millidegrees(),
                                trip.hysteresis(),
                                numbers(trip.cooling(), ThermalZone.Cooling::cpu))));
    }

    private static DomainJson domain(SchedDomain domain) {
        return new DomainJson(domain.level(), domain.cpus(), each(domain.flags(), DomainFlag::name));
    }

    private static @Nullable Integer ifKnown(OptionalInt figure) {
        return figure.isPresent() ? figure.getAsInt() : null;
    }

    private static <T> List<Long> numbers(List<T> items, ToLongFunction<T> figure) {
        return each(items, figure::applyAsLong);
    }

    private static <T, R> List<R> each(Collection<T> items, Function<T, R> form) {
        return items.stream().map(form).toList();
    }
}
