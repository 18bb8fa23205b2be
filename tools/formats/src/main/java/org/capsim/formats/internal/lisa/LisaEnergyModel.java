package org.capsim.formats.internal.lisa;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.capsim.api.CpuSet;
import org.capsim.api.board.OperatingPoint;

/** The power of each CPU in LISA's {@code nrg-model}. */
final class LisaEnergyModel {
    /** LISA keeps the kernel's own figures: milliwatts in older kernels, where no CPU reaches this, microwatts since. */
    private static final double MOST_MILLIWATTS = OperatingPoint.MAX_MICROWATTS / 1000.0;

    private final Map<Integer, Map<Integer, Double>> powerByCpu = new HashMap<>();
    private final int toMicrowatts;

    LisaEnergyModel(Optional<YamlValue> model, Consumer<String> note) {
        for (YamlValue cpu : model.flatMap(found -> found.find("cpu_nodes"))
                .map(YamlValue::elements)
                .orElse(List.of())) {
            int number = cpu.find("cpu")
                    .orElseThrow(() -> cpu.error("this node names no cpu"))
                    .integer(0, CpuSet.MAX_CPUS - 1);
            powerByCpu.computeIfAbsent(number, unknown -> activePower(cpu));
            if (cpu.find("parent")
                    .flatMap(cluster -> cluster.find("active_states"))
                    .isPresent()) {
                note.accept(
                        "the power that a cluster draws beside its CPUs is left out, as Linux's energy model has none");
            }
        }
        double most = powerByCpu.values().stream()
                .flatMap(table -> table.values().stream())
                .reduce(0.0, Math::max);
        toMicrowatts = most <= MOST_MILLIWATTS ? 1000 : 1;
        if (most > 0 && most <= MOST_MILLIWATTS) {
            note.accept("the energy model's figures are taken as milliwatts, as older kernels give them");
        }
    }

    /** Returns the CPU's points, with their power if the model has it for all of them. */
    List<OperatingPoint> points(int cpu, Set<Integer> frequencies) {
        Map<Integer, Double> power = powerByCpu.getOrDefault(cpu, Map.of());
        boolean covered = power.keySet().containsAll(frequencies);
        return frequencies.stream()
                .map(khz -> new OperatingPoint(
                        khz, covered ? Math.max(1, Math.round(power.getOrDefault(khz, 0.0) * toMicrowatts)) : 0))
                .toList();
    }

    /** A state is a capacity and a power. */
    private static Map<Integer, Double> activePower(YamlValue cpu) {
        Map<Integer, Double> power = new HashMap<>();
        for (Map.Entry<YamlValue, YamlValue> state :
                cpu.find("active_states").map(YamlValue::entries).orElse(List.of())) {
            List<YamlValue> figures =
                    state.getValue().find("args").orElse(state.getValue()).elements();
            if (figures.size() != 2) {
                throw state.getValue().error("a state should be a capacity and a power");
            }
            power.put(
                    state.getKey().integer(1, Integer.MAX_VALUE),
                    figures.get(1).number(0, (double) OperatingPoint.MAX_MICROWATTS));
        }
        return power;
    }
}
